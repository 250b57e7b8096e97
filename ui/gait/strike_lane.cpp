#include "ui/gait/strike_lane.h"

#include "ui/common/theme.h"
#include "ui/state/edits.h"

#include "ui/timeline/lane_registry.h"
#include <QMenu>
#include <QMouseEvent>
#include <QPainter>

namespace fogscope::ui {

StrikeLane::StrikeLane(const LaneContext& context, OverlaySet& overlays, std::string method, QWidget* parent)
    : OverlayLane(context, overlays, std::move(method), parent)
{
    setToolTip(tr("Drag a heel strike to move it, double-click to add one, or right-click to delete one."));
}

void StrikeLane::paintContent(QPainter& painter)
{
    OverlayLane::paintContent(painter);
    painter.setRenderHint(QPainter::Antialiasing);
    for (const StrikeMark& strike : result().strikes) {
        if (strike.side != side() || !shownRange().contains(strike.timeS))
            continue;
        const double x = xOf(strike.timeS);
        const double y = std::max(7.0, yOf(fogscope::valueAt(stream(), 0, strike.timeS)));
        painter.setPen(QPen(theme().text, 0));
        painter.setBrush(strike.byHand ? theme().playhead : theme().seriesColour(1));
        painter.drawPolygon(QPolygonF({{x - 3.5, y - 7}, {x + 3.5, y - 7}, {x, y}}));
    }
}

void StrikeLane::paintLive(QPainter& painter)
{
    OverlayLane::paintLive(painter);
    if (m_moving)
        painter.fillRect(QRectF(xOf(m_moving->second) - 1, 0, 2, height()), theme().seriesColour(1));
}

std::optional<double> StrikeLane::strikeAt(QPointF point) const
{
    std::optional<double> nearestS;
    double reach = 4.5;
    for (const StrikeMark& strike : result().strikes) {
        if (const double distance = std::abs(xOf(strike.timeS) - point.x());
            strike.side == side() && distance < reach) {
            reach = distance;
            nearestS = strike.timeS;
        }
    }
    return nearestS;
}

Qt::CursorShape StrikeLane::cursorAt(QPointF point) const
{
    return strikeAt(point) ? Qt::SizeHorCursor : Qt::ArrowCursor;
}

void StrikeLane::press(QPointF point)
{
    if (const auto timeS = strikeAt(point))
        m_moving = {*timeS, *timeS};
    context().player.seek(m_moving ? m_moving->first : timeAt(point.x()));
}

void StrikeLane::drag(QPointF point)
{
    if (m_moving && (m_moving->second != m_moving->first || std::abs(point.x() - xOf(m_moving->first)) > 5))
        m_moving->second = timeAt(point.x());
    OverlayLane::drag(point);
}

void StrikeLane::release(QPointF /*point*/)
{
    if (const auto moved = std::exchange(m_moving, std::nullopt); moved && moved->first != moved->second)
        correctHeelStrike(context().document, side(), moved->first, moved->second);
    update();
}

void StrikeLane::mouseDoubleClickEvent(QMouseEvent* event)
{
    if (event->button() == Qt::LeftButton && event->position().x() >= gutterWidth && !strikeAt(event->position()))
        correctHeelStrike(context().document, side(), std::nullopt, timeAt(event->position().x()));
}

void StrikeLane::showMenu(QPoint point)
{
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    const auto strikeS = strikeAt(point);
    const auto addedS = strikeS ? std::nullopt : std::optional(timeAt(point.x()));
    menu->addAction(strikeS ? tr("Delete Heel Strike") : tr("Add Heel Strike"),
                    [=, this] { correctHeelStrike(context().document, side(), strikeS, addedS); });
    menu->addSeparator();
    addRangeActions(*menu);
    menu->popup(mapToGlobal(point));
}

const LaneRegistration strikeLaneRegistration({
    .draws = [](const Result& /*result*/,
                const LaneView& view) { return view.map.empty() && view.strikesOf.has_value(); },
    .make = [](const ResultLaneParts& parts) -> Lane* {
        return new StrikeLane(parts.context, parts.overlays, parts.method);
    },
    .fill = fillLane<StrikeLane>,
});

} // namespace fogscope::ui
