#pragma once

#include "ui/timeline/overlay_lane.h"

namespace fogscope::ui {

/// One foot's heel strikes on its acceleration. Dragging moves one, a double click adds one, and a right click offers
/// to add or delete.
class StrikeLane : public OverlayLane {
    Q_OBJECT

public:
    StrikeLane(const LaneContext& context, OverlaySet& overlays, std::string method, QWidget* parent = nullptr);

protected:
    void paintContent(QPainter& painter) override;
    void paintLive(QPainter& painter) override;
    void press(QPointF point) override;
    void drag(QPointF point) override;
    void release(QPointF point) override;
    void showMenu(QPoint point) override;
    Qt::CursorShape cursorAt(QPointF point) const override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;

private:
    Side side() const { return *view().strikesOf; }
    std::optional<double> strikeAt(QPointF point) const;

    /// Where the dragged strike was, and where it is.
    std::optional<std::pair<double, double>> m_moving;
};

} // namespace fogscope::ui
