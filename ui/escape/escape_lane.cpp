#include "ui/escape/escape_lane.h"

#include "core/methods/escape/method.h"
#include "ui/common/theme.h"
#include "ui/state/qt_text.h"

#include "ui/timeline/lane_registry.h"
#include <QPainter>

namespace fogscope::ui {

QColor classColour(StateClass stateClass)
{
    return stateClass == StateClass::Initial    ? QColor("#9aa0ac")
           : stateClass == StateClass::Stepping ? QColor("#2f8fd5")
                                                : QColor("#e69f00");
}

EscapeLane::EscapeLane(const LaneContext& context, EscapeFocus& escape, QWidget* parent)
    : SignalLane(context, parent), m_focus(escape)
{
    setMinimumHeight(4 * fontMetrics().height() + 4);
    connect(&escape, &EscapeFocus::changed, this, &EscapeLane::follow);
    follow();
}

EscapeLane::~EscapeLane()
{
    m_focus.removeWatcher(this);
}

void EscapeLane::showEvent(QShowEvent* /*event*/)
{
    m_focus.addWatcher(this);
}

void EscapeLane::hideEvent(QHideEvent* /*event*/)
{
    m_focus.removeWatcher(this);
}

void EscapeLane::setResult(std::shared_ptr<const Result> result, const LaneView& /*view*/)
{
    m_result = std::move(result);
    invalidate();
}

void EscapeLane::follow()
{
    const auto& embedding = m_focus.embedding();
    if (std::exchange(m_embedding, embedding) != embedding || !embedding) {
        Stream shown = embedding ? embedding->stream : Stream();
        if (embedding && embedding->band) {
            std::vector<double> filtered(shown.size());
            std::ranges::transform(embedding->analytic, filtered.begin(), [](Complex z) { return z.real(); });
            shown.channels.front().values = std::move(filtered);
        }
        setSignals(tr("Escape classes"), shown, {embedding ? toQt(shown.channels.front().name) : QString()});
    }
    invalidate();
}

Extremes EscapeLane::axisRange(Extremes inView) const
{
    const Extremes range = SignalLane::axisRange(inView);
    return {range.low - 0.15 * (range.high - range.low), range.high};
}

void EscapeLane::paintRibbon(QPainter& painter, Interval time, StateClass stateClass) const
{
    if (time.overlaps(shownRange()))
        painter.fillRect(rectOf(time).adjusted(0, plotRect().height() - 8, 0, 0), classColour(stateClass));
}

void EscapeLane::paintMoment(QPainter& painter, double timeS, const QString& text) const
{
    if (!shownRange().contains(timeS))
        return;
    const double x = xOf(timeS);
    painter.setPen(QPen(classColour(StateClass::Absorbing), 2));
    painter.drawLine(QLineF(x, 0, x, height()));
    QRectF box({0, 0}, painter.fontMetrics().size(0, text) + QSize(6, 0));
    box.moveBottomRight({x - 2, plotRect().height() - 9.0});
    painter.fillRect(box, translucent(theme().base, 0.85));
    painter.setPen(theme().text);
    painter.drawText(box, Qt::AlignCenter, text);
}

/// All but the selected freeze, whose result may be newer than the overlay's.
void EscapeLane::paintOthers(QPainter& painter) const
{
    const auto& focused = m_focus.escape();
    const Table& table = m_result->tables.front();
    const Stream classes = m_result->track("class").value();
    for (const auto& row : table.rows) {
        const auto cell = [&](const char* column) {
            return row.at(std::size_t(std::ranges::find(table.columns, column) - table.columns.begin()));
        };
        const Interval time{std::get<double>(cell("start_s")), std::get<double>(cell("end_s"))};
        const double onsetS = std::get<double>(cell("onset_s"));
        if (!time.overlaps(shownRange()) || (focused && !(std::abs(onsetS - focused->freeze.startS) > sameMomentS)))
            continue;
        for (const StateClass each : {StateClass::Initial, StateClass::Stepping, StateClass::Absorbing}) {
            const auto isOfClass = [&](std::size_t i) { return classes.channels.front().values[i] == double(each); };
            for (const IndexRange& run : runsWhere(indicesIn(classes.timeS, time), isOfClass))
                paintRibbon(painter, classes.spanOf(run), each);
        }
        const QString text = toQt(toDisplayText(cell("psi_min_deg")) + "° " + toDisplayText(cell("verdict")));
        paintMoment(painter, std::get<double>(cell("escape_s")), rectOf(time).width() > 110 ? text : QString());
    }
}

void EscapeLane::paintContent(QPainter& painter)
{
    SignalLane::paintContent(painter);
    painter.setClipRect(plotRect());
    if (m_result)
        paintOthers(painter);
    const auto& escape = m_focus.escape();
    const auto interval = m_focus.interval();
    if (!escape || !interval || !m_embedding)
        return;
    const EscapeTransition& found = escape->transition;
    const std::size_t initial = found.stepping.size() > 0 ? found.stepping.begin : found.samples.size();
    const std::array bounds{std::size_t(0), initial, std::max(initial, found.stepping.end), found.samples.size()};
    for (std::size_t i = 0; i < 3; ++i) {
        if (bounds.at(i + 1) > bounds.at(i))
            paintRibbon(painter,
                        m_embedding->stream.spanOf(
                            {found.samples.begin + bounds.at(i), found.samples.begin + bounds.at(i + 1)}),
                        StateClass(i));
    }
    paintMoment(painter, found.escapeS, toQt(toDisplayText(found.psiMinDeg) + "° " + verdictName(found.verdict)));
    painter.setRenderHint(QPainter::Antialiasing);
    for (const double x : {xOf(interval->startS), xOf(interval->endS)}) {
        painter.setPen(QPen(theme().text, 1.2));
        painter.drawLine(QLineF(x, 0, x, height()));
        painter.setBrush(theme().button);
        painter.drawRoundedRect(QRectF(x - 3.5, height() / 2.0 - 12, 7, 20), 2, 2);
    }
}

EscapeLane::End EscapeLane::endAt(QPointF point) const
{
    const auto interval = m_focus.interval();
    if (!interval || point.x() < gutterWidth)
        return End::None;
    const double toStart = std::abs(point.x() - xOf(interval->startS));
    const double toEnd = std::abs(point.x() - xOf(interval->endS));
    return std::min(toStart, toEnd) > 6                                                  ? End::None
           : toStart < toEnd || (toStart == toEnd && point.x() <= xOf(interval->startS)) ? End::Start
                                                                                         : End::Finish;
}

Qt::CursorShape EscapeLane::cursorAt(QPointF point) const
{
    return endAt(point) == End::None ? Qt::ArrowCursor : Qt::SizeHorCursor;
}

void EscapeLane::press(QPointF point)
{
    m_dragged = endAt(point);
    if (m_dragged != End::None)
        return;
    Document& document = context().document;
    const CountedMarks& marks = document.leadingMarks();
    const auto freeze = std::ranges::find_if(marks.events, [&](const Event& event) {
        return event.label == label::fog && event.time.contains(timeAt(point.x()));
    });
    if (freeze != marks.events.end())
        document.select(EventRef{marks.raterOf(label::fog), freeze->id});
    SignalLane::press(point);
}

void EscapeLane::drag(QPointF point)
{
    auto interval = m_focus.interval();
    if (m_dragged == End::None || !interval) {
        SignalLane::drag(point);
        return;
    }
    constexpr double shortestS = 0.5;
    const double timeS = std::round(timeAt(point.x()) * 100) / 100;
    if (m_dragged == End::Start)
        interval->startS = std::min(timeS, interval->endS - shortestS);
    else
        interval->endS = std::max(timeS, interval->startS + shortestS);
    m_focus.dragTo(*interval);
    invalidate();
}

void EscapeLane::release(QPointF /*point*/)
{
    m_dragged = End::None;
    m_focus.endDrag();
}

const LaneRegistration escapeLaneRegistration({
    .draws =
        [](const Result& result, const LaneView& view) {
            return view.showsEscapes && view.map.empty() && !view.strikesOf && result.method == escapeMethodName;
        },
    .make = [](const ResultLaneParts& parts) -> Lane* {
        return new EscapeLane(parts.context, parts.features.get<EscapeFocus>());
    },
    .fill = fillLane<EscapeLane>,
});

} // namespace fogscope::ui
