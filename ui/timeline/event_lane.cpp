#include "ui/timeline/event_lane.h"

#include "ui/annotate/event_list_model.h"
#include "ui/common/theme.h"
#include "ui/state/edits.h"
#include "ui/state/qt_text.h"

#include <QHelpEvent>
#include <QMenu>
#include <QPainter>
#include <QToolTip>

namespace fogscope::ui {

EventLane::EventLane(const LaneContext& context, std::string rater, QWidget* parent)
    : Lane(context, parent), m_rater(std::move(rater))
{
    setAccessibleName(tr("Events of %1").arg(toQt(m_rater)));
    setFixedHeight(fontMetrics().height() + 8);
}

const std::vector<Event>& EventLane::events() const
{
    static const std::vector<Event> none;
    const auto& sets = context().document.annotations();
    const auto set = std::ranges::find(sets, m_rater, &AnnotationSet::rater);
    return set != sets.end() ? set->events : none;
}

QRectF EventLane::barOf(const Event& event) const
{
    const QRectF bar = rectOf(event.time);
    return event.label == label::task ? bar.adjusted(0, bar.height() - 4, 0, 0) : bar.adjusted(0, 2, 0, -5);
}

const Event* EventLane::eventAt(QPointF point) const
{
    const Event* found = nullptr;
    for (const Event& event : events()) {
        if (!holds(event) || !barOf(event).adjusted(-4, -2, 4, 2).contains(point))
            continue;
        if (context().document.selection() == EventRef{m_rater, event.id})
            return &event;
        if (!found || event.time.durationS() < found->time.durationS())
            found = &event;
    }
    return found;
}

std::optional<FigurePanel> EventLane::figurePanel() const
{
    FigurePanel panel{.title = toQt(m_rater)};
    std::ranges::copy_if(events(), std::back_inserter(panel.bars), [this](const Event& event) { return holds(event); });
    if (panel.bars.empty())
        return std::nullopt;
    if (m_rater == context().document.rater())
        panel.title = toQt(panel.bars.front().label);
    return panel;
}

void EventLane::paintBars(QPainter& painter) const
{
    painter.setClipRect(plotRect());
    painter.setRenderHint(QPainter::Antialiasing);
    const Interval range = shownRange();
    const auto& selection = context().document.selection();
    QRect lastSliver;
    for (const Event& event : events()) {
        if (!holds(event) || !event.time.overlaps(range))
            continue;
        const QRectF bar = barOf(event);
        const bool selected = selection && selection->id == event.id && selection->rater == m_rater;
        // An outline would hide so thin a bar, and thousands of outlines are slow.
        if (bar.width() < 3 && !selected) {
            if (std::exchange(lastSliver, bar.toRect()) != bar.toRect())
                painter.fillRect(lastSliver, labelColour(context().document.vocabulary(), event.label));
            continue;
        }
        const QColor colour = labelColour(context().document.vocabulary(), event.label);
        painter.setPen(selected ? QPen(theme().text, 1.6) : QPen(colour.darker(135), 1));
        painter.setBrush(translucent(colour, event.attributes.contains("unsure") ? 0.55 : 0.95));
        painter.drawRoundedRect(bar, 2, 2);

        const QRectF room = bar.intersected(plotRect()).adjusted(4, 0, -3, 0);
        if (room.width() > 24 && room.height() > 9) {
            const QString details = detailsText(context().document.vocabulary(), event);
            const QString text = toQt(event.label) + (details.isEmpty() ? QString() : " · " + details);
            painter.setPen(Qt::white);
            painter.drawText(room, Qt::AlignVCenter | Qt::TextDontClip,
                             painter.fontMetrics().elidedText(text, Qt::ElideRight, int(room.width())));
        }
    }
}

void EventLane::paintContent(QPainter& painter)
{
    paintTitle(painter, toQt(m_rater), {});
    painter.fillRect(plotRect(), theme().alternate);
    paintBars(painter);
}

void EventLane::press(QPointF point)
{
    const Event* event = eventAt(point);
    context().document.select(event ? std::optional(EventRef{m_rater, event->id}) : std::nullopt);
    Lane::drag(point);
}

void EventLane::showMenu(QPoint point)
{
    const Event* event = eventAt(point);
    if (!event)
        return;
    Document& document = context().document;
    const EventRef ref{m_rater, event->id};
    const double atS = document.grid().nearest(timeAt(point.x()));
    document.select(ref);

    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->addAction(tr("Play"), [&player = context().player] { player.playSelection(); });
    menu->addAction(tr("Zoom to Event"), [&view = context().view, time = event->time] { view.zoomTo(time); });
    menu->addSeparator();
    if (m_rater == document.rater()) {
        menu->addAction(tr("Split Here"), [=, &document] { splitEvent(document, ref.id, atS); })
            ->setEnabled(canSplit(*event, atS));
        menu->addAction(tr("Join with Next"), [=, &document] { joinWithNext(document, ref.id); })
            ->setEnabled(nextToJoin(document, *event) != nullptr);
        menu->addAction(tr("Delete"), [=, &document] { removeEvent(document, ref.id); });
    } else {
        menu->addAction(tr("Copy to My Marks"), [=, &document] { copyToOwn(document, ref); });
    }
    menu->popup(mapToGlobal(point));
}

void EventLane::mouseDoubleClickEvent(QMouseEvent* event)
{
    if (const Event* clicked = eventAt(event->position()); clicked && event->button() == Qt::LeftButton)
        context().view.zoomTo(clicked->time);
    else
        mousePressEvent(event);
}

bool EventLane::event(QEvent* event)
{
    if (event->type() != QEvent::ToolTip)
        return Lane::event(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    const Event* under = eventAt(help->pos());
    const QString text = !under
                             ? QString()
                             : tr("%1, %2 – %3 (%4 s)\n%5")
                                   .arg(toQt(under->label), clockText(under->time.startS), clockText(under->time.endS),
                                        QString::number(under->time.durationS(), 'f', 2),
                                        detailsText(context().document.vocabulary(), *under));
    QToolTip::showText(help->globalPos(), asLiteral(text.trimmed()), this);
    return true;
}

} // namespace fogscope::ui
