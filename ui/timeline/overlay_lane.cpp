#include "ui/timeline/overlay_lane.h"

#include "ui/common/theme.h"
#include "ui/state/qt_text.h"

#include <QPainter>

#include <cmath>

namespace fogscope::ui {

OverlayLane::OverlayLane(const LaneContext& context, OverlaySet& overlays, std::string method, QWidget* parent)
    : SignalLane(context, parent), m_method(std::move(method)), m_overlays(overlays)
{
    connect(&overlays, &OverlaySet::stateChanged, this, qOverload<>(&QWidget::update));
}

void OverlayLane::setResult(std::shared_ptr<const Result> result, const LaneView& view)
{
    if (result == m_result)
        return;
    m_result = std::move(result);
    m_view = view;
    Stream tracks;
    QStringList names;
    for (const std::string& name : view.tracks) {
        const Stream track = m_result->track(name).value();
        if (names.empty())
            tracks = track;
        else
            tracks.channels.push_back(track.channels.front());
        names << (view.tracks.size() > 1 ? toQt(name).replace('_', ' ') : QString());
    }
    setSignals(coreText(view.title), std::move(tracks), names);
}

std::optional<FigurePanel> OverlayLane::figurePanel() const
{
    std::optional<FigurePanel> panel = SignalLane::figurePanel();
    if (!panel)
        return panel;
    panel->range = panel->range ? panel->range : m_view.range;
    if (m_view.threshold)
        panel->threshold = m_view.threshold->value;
    if (m_view.showsEvents) {
        panel->bars = m_result->events;
        panel->moments = m_result->moments;
    }
    for (const StrikeMark& strike : m_result->strikes) {
        if (strike.side == m_view.strikesOf)
            panel->moments.push_back({strike.timeS});
    }
    return panel;
}

Extremes OverlayLane::axisRange(Extremes inView) const
{
    if (m_drag)
        return m_drag->second;
    if (m_view.range) {
        const double margin = 0.04 * (m_view.range->second - m_view.range->first);
        return {m_view.range->first - margin, m_view.range->second + margin};
    }
    if (m_view.threshold)
        inView.add(m_view.threshold->value);
    const Extremes range = SignalLane::axisRange(inView);
    return {range.low - (m_view.showsEvents ? 0.12 * (range.high - range.low) : 0), range.high};
}

void OverlayLane::paintContent(QPainter& painter)
{
    SignalLane::paintContent(painter);
    painter.setClipRect(plotRect());
    for (const Event& event : m_result->events) {
        if (!m_view.showsEvents || !event.time.overlaps(shownRange()))
            continue;
        const QRectF bar = rectOf(event.time).adjusted(0, plotRect().height() - 8, 0, -1);
        painter.fillRect(bar, translucent(labelColour(context().document.vocabulary(), event.label), 0.25));
        painter.setPen(QPen(labelColour(context().document.vocabulary(), event.label), 0));
        painter.setBrush(QBrush(labelColour(context().document.vocabulary(), event.label), Qt::BDiagPattern));
        painter.drawRect(bar);
    }
    for (const Moment& moment : m_result->moments) {
        if (!m_view.showsEvents || !shownRange().contains(moment.timeS))
            continue;
        const double x = xOf(moment.timeS);
        painter.setPen(QPen(theme().seriesColour(2), 1.5));
        painter.drawLine(QLineF(x, 0, x, height()));
        painter.drawText(QRectF(x + 4, 0, 300, height()), Qt::AlignTop, toQt(moment.text));
    }
    const auto hasValue = [](const Channel& track) {
        return std::ranges::any_of(track.values, [](double v) { return !std::isnan(v); });
    };
    if (std::ranges::none_of(stream().channels, hasValue) && !m_result->notes.empty()) {
        painter.setPen(theme().faint);
        painter.drawText(plotRect(), Qt::AlignCenter | Qt::TextWordWrap, coreText(m_result->notes.front()));
    }
}

void OverlayLane::paintLive(QPainter& painter)
{
    // A result that is being computed again is faded, so that it is not taken for the new one.
    if (!m_drag && m_overlays.at(m_method).isRunning)
        painter.fillRect(plotRect(), translucent(theme().base, 0.5));
    if (m_view.threshold && std::isfinite(m_view.threshold->value)) {
        const double value = m_drag ? m_drag->first : m_view.threshold->value;
        const double y = std::round(yOf(value));
        painter.setPen(QPen(theme().text, 0, Qt::DashLine));
        painter.drawLine(QLineF(gutterWidth, y, width(), y));
        const QString text = tr(" ↕ threshold %1 ").arg(toQt(toDisplayText(value)));
        const QSizeF size = painter.fontMetrics().size(0, text);
        const QRectF box({gutterWidth + 2.0, y > size.height() ? y - size.height() : y + 1}, size);
        painter.fillRect(box, translucent(theme().base, 0.85));
        painter.drawText(box, Qt::AlignCenter, text);
    }
    SignalLane::paintLive(painter);
}

bool OverlayLane::isOnThreshold(QPointF point) const
{
    return m_view.threshold && point.x() >= gutterWidth && std::abs(point.y() - yOf(m_view.threshold->value)) <= 4;
}

Qt::CursorShape OverlayLane::cursorAt(QPointF point) const
{
    return isOnThreshold(point) ? Qt::SizeVerCursor : Qt::ArrowCursor;
}

void OverlayLane::press(QPointF point)
{
    if (isOnThreshold(point))
        m_drag = {m_view.threshold->value, {valueAt(plotRect().height() - 3), valueAt(3)}};
    else
        SignalLane::press(point);
}

void OverlayLane::drag(QPointF point)
{
    if (!m_drag) {
        SignalLane::drag(point);
        return;
    }
    const auto [low, high] = m_drag->second;
    const double scale = std::pow(10, 2 - std::round(std::log10(high - low)));
    const double value = std::round(std::clamp(valueAt(point.y()), low, high) * scale) / scale;
    m_drag->first = m_overlays.setNumber(m_method, m_view.threshold->parameter, value);
    update();
}

void OverlayLane::release(QPointF /*point*/)
{
    if (const auto dragged = std::exchange(m_drag, std::nullopt))
        m_view.threshold->value = dragged->first;
    invalidate();
}

} // namespace fogscope::ui
