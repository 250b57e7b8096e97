#pragma once

#include "core/model/vocabulary.h"
#include "ui/state/marker.h"
#include "ui/state/review.h"
#include "ui/timeline/event_lane.h"

namespace fogscope::ui {

/// The rater's own events of one label. Dragging makes, moves and resizes them, on the grid of frames, and the
/// playhead follows the edge that moves. The document changes only on release. Suggestions are hatched beneath them.
class MarkingLane : public EventLane {
    Q_OBJECT

public:
    MarkingLane(const LaneContext& context, Marker& marker, Review& review, LabelDefinition label,
                QWidget* parent = nullptr);

protected:
    bool holds(const Event& event) const override { return event.label == m_label.name; }
    QRectF barOf(const Event& event) const override { return rectOf(event.time).adjusted(0, 2, 0, -2); }
    void paintContent(QPainter& painter) override;
    void paintLive(QPainter& painter) override;
    void press(QPointF point) override;
    void drag(QPointF point) override;
    void release(QPointF point) override;
    Qt::CursorShape cursorAt(QPointF point) const override;
    void showMenu(QPoint point) override;
    bool event(QEvent* event) override;

private:
    enum class Grip { New, Start, End, Whole };
    struct Drag {
        Grip grip;
        EventId id;
        Interval from;
        double pressX;
        double pressS;
        /// Where the event would go. Nothing until the mouse has really moved.
        std::optional<Interval> to;
    };

    /// The place in the review of the suggestion at a point, unless an event is there.
    std::optional<std::size_t> suggestionAt(QPointF point) const;
    /// With the rater's adjustments. Null for an entry of the review that is not a suggestion for this lane.
    const Event* shownSuggestion(std::size_t index) const;
    void paintSuggestions(QPainter& painter) const;
    Grip gripAt(QPointF point) const;
    Interval draggedTo(const Drag& dragged, double timeS) const;

    LabelDefinition m_label;
    std::optional<Drag> m_drag;
    Marker& m_marker;
    Review& m_review;
};

} // namespace fogscope::ui
