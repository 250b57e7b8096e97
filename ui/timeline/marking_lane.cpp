#include "ui/timeline/marking_lane.h"

#include "ui/common/theme.h"
#include "ui/review/review_panel.h"
#include "ui/state/edits.h"
#include "ui/state/qt_text.h"

#include <QHelpEvent>
#include <QMenu>
#include <QPainter>
#include <QToolTip>

namespace fogscope::ui {

MarkingLane::MarkingLane(const LaneContext& context, Marker& marker, Review& review, LabelDefinition label,
                         QWidget* parent)
    : EventLane(context, context.document.rater(), parent), m_label(std::move(label)), m_marker(marker),
      m_review(review)
{
    setObjectName("lane " + toQt(m_label.name));
    setAccessibleName(toQt(m_label.title));
    setFixedHeight(fontMetrics().height() + 5);
    connect(&marker, &Marker::changed, this, qOverload<>(&QWidget::update));
    connect(&review, &Review::changed, this, &MarkingLane::invalidate);
    // A key can delete or undo the event in the middle of a drag.
    connect(&context.document, &Document::eventsChanged, this, [this] { m_drag.reset(); });
}

void MarkingLane::paintContent(QPainter& painter)
{
    paintTitle(painter, toQt(m_label.title), {}, 26);
    const QRectF key(gutterWidth - 22, 2, 16, height() - 5);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(labelColour(context().document.vocabulary(), m_label.name));
    painter.drawRoundedRect(key, 3, 3);
    painter.setPen(Qt::white);
    painter.drawText(key, Qt::AlignCenter, toQt(m_label.key));
    paintSuggestions(painter);
    paintBars(painter);
}

const Event* MarkingLane::shownSuggestion(std::size_t index) const
{
    const Review& review = m_review;
    const Event& entry = review.entries()[index];
    if (entry.id != 0 || !holds(entry))
        return nullptr;
    return index == review.position() ? review.current() : &entry;
}

std::optional<std::size_t> MarkingLane::suggestionAt(QPointF point) const
{
    if (point.x() < gutterWidth || eventAt(point))
        return std::nullopt;
    for (std::size_t i = 0; i < m_review.entries().size(); ++i) {
        if (const Event* shown = shownSuggestion(i); shown && barOf(*shown).adjusted(-2, -2, 2, 2).contains(point))
            return i;
    }
    return std::nullopt;
}

void MarkingLane::paintSuggestions(QPainter& painter) const
{
    const QColor colour = labelColour(context().document.vocabulary(), m_label.name);
    painter.setClipRect(plotRect());
    for (std::size_t i = 0; i < m_review.entries().size(); ++i) {
        const Event* shown = shownSuggestion(i);
        if (!shown || !shown->time.overlaps(shownRange()))
            continue;
        const QRectF bar = barOf(*shown);
        const bool isCurrent = shown == m_review.current();
        painter.fillRect(bar, translucent(colour, isCurrent ? 0.3 : 0.1));
        painter.setPen(isCurrent ? QPen(theme().text, 1.6) : QPen(colour, 1));
        painter.setBrush(QBrush(colour, Qt::BDiagPattern));
        painter.drawRect(bar);
    }
}

void MarkingLane::showMenu(QPoint point)
{
    const auto index = suggestionAt(point);
    if (!index) {
        EventLane::showMenu(point);
        return;
    }
    Review* review = &m_review;
    review->choose(index);
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->addAction(tr("Play"), review, &Review::play);
    menu->addAction(tr("Accept"), review, &Review::accept);
    menu->addAction(tr("Reject"), review, &Review::reject);
    menu->popup(mapToGlobal(point));
}

bool MarkingLane::event(QEvent* event)
{
    if (event->type() != QEvent::ToolTip)
        return EventLane::event(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    const auto index = suggestionAt(help->pos());
    if (!index)
        return EventLane::event(event);
    QToolTip::showText(help->globalPos(), asLiteral(tr("Suggested. %1").arg(explanationOf(*shownSuggestion(*index)))),
                       this);
    return true;
}

void MarkingLane::paintLive(QPainter& painter)
{
    const auto started = m_marker.started(m_label.name);
    painter.setPen(QPen(theme().text, 1, Qt::DashLine));
    painter.setBrush(translucent(labelColour(context().document.vocabulary(), m_label.name), 0.5));
    for (const auto& time : {started, m_drag ? m_drag->to : std::nullopt}) {
        if (time)
            painter.drawRect(barOf({.time = *time}));
    }
    if (started) {
        painter.setPen(theme().faint);
        painter.drawText(QRectF(barOf({.time = *started}).right() + 8, 0, 400, height() - 1), Qt::AlignVCenter,
                         tr("%1 ends it, Esc cancels").arg(toQt(m_label.key)));
    }
}

MarkingLane::Grip MarkingLane::gripAt(QPointF point) const
{
    const Event* event = eventAt(point);
    if (!event)
        return Grip::New;
    const QRectF bar = barOf(*event);
    const double edgeWidth = std::min(5.0, bar.width() / 4);
    return point.x() < bar.left() + edgeWidth    ? Grip::Start
           : point.x() > bar.right() - edgeWidth ? Grip::End
                                                 : Grip::Whole;
}

Qt::CursorShape MarkingLane::cursorAt(QPointF point) const
{
    const Grip grip = gripAt(point);
    if (point.x() < gutterWidth)
        return Qt::ArrowCursor;
    return grip == Grip::New ? Qt::IBeamCursor : grip == Grip::Whole ? Qt::OpenHandCursor : Qt::SizeHorCursor;
}

void MarkingLane::press(QPointF point)
{
    const Event* event = eventAt(point);
    m_drag = {gripAt(point), event ? event->id : 0, event ? event->time : Interval(), point.x(), timeAt(point.x()), {}};
    EventLane::press(point);
    m_review.choose(suggestionAt(point));
}

Interval MarkingLane::draggedTo(const Drag& dragged, double timeS) const
{
    const TimeGrid& grid = context().document.grid();
    const Interval from = dragged.from;
    const double atS = grid.nearest(timeS);
    switch (dragged.grip) {
    case Grip::Start:
        return {std::min(atS, grid.floor(from.endS - 3 * sameMomentS)), from.endS};
    case Grip::End:
        return {from.startS, std::max(atS, grid.step(from.startS, 1))};
    case Grip::Whole: {
        const double latestS = grid.span().endS - from.durationS();
        const double startS = grid.nearest(std::min(from.startS + timeS - dragged.pressS, latestS));
        return {startS, std::max(grid.nearest(startS + from.durationS()), grid.step(startS, 1))};
    }
    default: {
        const double anchorS = grid.nearest(dragged.pressS);
        return {std::min(anchorS, atS), std::max(anchorS, atS)};
    }
    }
}

void MarkingLane::drag(QPointF point)
{
    if (!m_drag || (!m_drag->to && std::abs(point.x() - m_drag->pressX) < 3))
        return;
    const double timeS = timeAt(point.x());
    const Interval to = draggedTo(*m_drag, timeS);
    m_drag->to = to;
    const bool movesEnd = m_drag->grip == Grip::End || (m_drag->grip == Grip::New && timeS > m_drag->pressS);
    context().player.pause();
    context().player.seek(std::clamp(movesEnd ? to.endS : to.startS, shownRange().startS, shownRange().endS));
}

void MarkingLane::release(QPointF /*point*/)
{
    const auto dragged = std::exchange(m_drag, std::nullopt);
    if (dragged && dragged->to && dragged->grip == Grip::New)
        addEvent(context().document, m_label.name, *dragged->to);
    else if (dragged && dragged->to)
        retimeEvent(context().document, dragged->id, *dragged->to);
    update();
}

} // namespace fogscope::ui
