#pragma once

#include "core/methods/escape/phase_plane.h"
#include "ui/escape/escape_focus.h"
#include "ui/timeline/signal_lane.h"

namespace fogscope::ui {

/// One colour for each class, wherever it is drawn.
QColor classColour(StateClass stateClass);

/// The embedded signal over a ribbon of its classes, with each moment of escape. The ends of the selected freeze's
/// transition interval can be dragged, and a click on another freeze selects it.
class EscapeLane : public SignalLane {
    Q_OBJECT

public:
    EscapeLane(const LaneContext& context, EscapeFocus& escape, QWidget* parent = nullptr);
    ~EscapeLane() override;

    /// The classes of the other freezes. Without them it shows the selected one alone.
    void setResult(std::shared_ptr<const Result> result, const LaneView& view);

protected:
    Extremes axisRange(Extremes inView) const override;
    void paintContent(QPainter& painter) override;
    void press(QPointF point) override;
    void drag(QPointF point) override;
    void release(QPointF point) override;
    Qt::CursorShape cursorAt(QPointF point) const override;
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    enum class End { None, Start, Finish };

    void follow();
    End endAt(QPointF point) const;
    void paintRibbon(QPainter& painter, Interval time, StateClass stateClass) const;
    void paintMoment(QPainter& painter, double timeS, const QString& text) const;
    void paintOthers(QPainter& painter) const;

    std::shared_ptr<const Result> m_result;
    std::shared_ptr<const Embedding> m_embedding;
    End m_dragged = End::None;
    EscapeFocus& m_focus;
};

} // namespace fogscope::ui
