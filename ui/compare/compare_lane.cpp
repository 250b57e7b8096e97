#include "ui/compare/compare_lane.h"

#include "ui/annotate/event_list_model.h"
#include "ui/common/theme.h"
#include "ui/state/qt_text.h"

#include "core/methods/raters/merge.h"
#include <QPainter>

namespace fogscope::ui {

CompareLane::CompareLane(const LaneContext& context, QWidget* parent) : Lane(context, parent)
{
    setFixedHeight(2 * fontMetrics().height() + 8);
}

void CompareLane::setEvents(const QString& title, const QString& subtitle, AnnotationSet set, Intervals agreed,
                            Intervals disputed)
{
    m_title = title;
    m_subtitle = subtitle;
    m_set = std::move(set);
    m_agreed = std::move(agreed);
    m_disputed = std::move(disputed);
    setAccessibleName(title);
    invalidate();
}

/// Freezes and disputes about time take the middle. Other labels, and disputes about a freeze's description, run along
/// its edges.
QRectF CompareLane::barOf(const Event& event) const
{
    const QRectF whole = rectOf(event.time);
    if (event.label == label::task)
        return whole.adjusted(0, whole.height() - 3, 0, 0);
    const bool isDispute = event.label == label::disputed;
    const Dispute dispute = isDispute ? disputeOf(event) : Dispute{event.label};
    if (!dispute.attribute.empty())
        return whole.adjusted(0, 2, 0, 9 - whole.height());
    return dispute.label == label::fog ? whole.adjusted(0, 9, 0, -10) : whole.adjusted(0, whole.height() - 9, 0, -4);
}

void CompareLane::paintContent(QPainter& painter)
{
    paintTitle(painter, m_title, m_subtitle);
    painter.setClipRect(plotRect());
    for (const auto& [times, colour] : {std::pair(&m_agreed, theme().seriesColour(3)),
                                        {&m_disputed, labelColour(context().document.vocabulary(), label::disputed)}}) {
        for (const Interval& time : *times) {
            if (time.overlaps(shownRange()))
                painter.fillRect(rectOf(time), translucent(colour, 0.3));
        }
    }
    for (const Event& event : m_set.events) {
        if (!event.time.overlaps(shownRange()))
            continue;
        const QRectF bar = barOf(event);
        painter.fillRect(bar, labelColour(context().document.vocabulary(), event.label));
        painter.setPen(QPen(labelColour(context().document.vocabulary(), event.label).darker(140), 0));
        painter.drawRect(bar);
        if (const QRectF room = bar.intersected(plotRect()).adjusted(4, 0, -3, 0);
            room.width() > 24 && room.height() > 9) {
            painter.setPen(Qt::white);
            painter.drawText(room, Qt::AlignVCenter | Qt::TextDontClip,
                             painter.fontMetrics().elidedText(event.label == label::disputed
                                                                  ? tr("disputed")
                                                                  : detailsText(context().document.vocabulary(), event),
                                                              Qt::ElideRight, int(room.width())));
        }
    }
    if (const Event* selected = context().document.selectedOwnEvent();
        selected && m_set.rater == context().document.rater()) {
        painter.setPen(QPen(theme().text, 2));
        painter.drawRect(barOf(*selected));
    }
}

void CompareLane::press(QPointF point)
{
    const auto clicked = std::ranges::find_if(
        m_set.events, [&](const Event& event) { return barOf(event).adjusted(-2, 0, 2, 0).contains(point); });
    if (clicked != m_set.events.end() && m_set.rater == context().document.rater())
        context().document.select(EventRef{m_set.rater, clicked->id});
    Lane::press(point);
}

} // namespace fogscope::ui
