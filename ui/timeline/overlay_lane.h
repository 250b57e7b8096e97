#pragma once

#include "ui/state/overlay_set.h"
#include "ui/timeline/signal_lane.h"

namespace fogscope::ui {

/// A method's tracks, with its events hatched along the bottom and its threshold, which can be dragged.
class OverlayLane : public SignalLane {
    Q_OBJECT

public:
    OverlayLane(const LaneContext& context, OverlaySet& overlays, std::string method, QWidget* parent = nullptr);

    void setResult(std::shared_ptr<const Result> result, const LaneView& view);
    std::optional<FigurePanel> figurePanel() const override;

protected:
    Extremes axisRange(Extremes inView) const override;
    void paintContent(QPainter& painter) override;
    void paintLive(QPainter& painter) override;
    void press(QPointF point) override;
    void drag(QPointF point) override;
    void release(QPointF point) override;
    Qt::CursorShape cursorAt(QPointF point) const override;

    const Result& result() const { return *m_result; }
    const LaneView& view() const { return m_view; }

private:
    bool isOnThreshold(QPointF point) const;

    std::string m_method;
    std::shared_ptr<const Result> m_result;
    LaneView m_view;
    /// While the threshold is dragged: its value, and the axis, which must hold still.
    std::optional<std::pair<double, Extremes>> m_drag;
    OverlaySet& m_overlays;
};

} // namespace fogscope::ui
