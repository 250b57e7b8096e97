#pragma once

#include "core/dsp/extremes.h"
#include "ui/timeline/lane.h"

namespace fogscope::ui {

/// The whole trial at a glance, with the part that the other lanes show. Dragging moves that part, or its edges.
class OverviewLane : public Lane {
    Q_OBJECT

public:
    explicit OverviewLane(const LaneContext& context, QWidget* parent = nullptr);

protected:
    Interval shownRange() const override { return context().document.span(); }
    void paintContent(QPainter& painter) override;
    void paintLive(QPainter& painter) override;
    void press(QPointF point) override;
    void drag(QPointF point) override;
    Qt::CursorShape cursorAt(QPointF point) const override;

private:
    enum class Grip { Start, End, Whole };

    Grip gripAt(double x) const;
    void chooseSignal();

    std::optional<Stream> m_signal;
    std::optional<ExtremesIndex> m_extremes;
    Grip m_grip = Grip::Whole;
    double m_fromMiddleS = 0;
};

} // namespace fogscope::ui
