#pragma once

#include "ui/timeline/lane.h"

namespace fogscope::ui {

/// Shows events and selects them. As it stands it holds all the events of another rater, which cannot be edited.
class EventLane : public Lane {
    Q_OBJECT

public:
    EventLane(const LaneContext& context, std::string rater, QWidget* parent = nullptr);

    std::optional<FigurePanel> figurePanel() const override;

protected:
    virtual bool holds(const Event& /*event*/) const { return true; }
    virtual QRectF barOf(const Event& event) const;

    /// The event whose bar is at or just beside a point: the selected one if it is there, and else the shortest.
    const Event* eventAt(QPointF point) const;
    void paintBars(QPainter& painter) const;

    void paintContent(QPainter& painter) override;
    void press(QPointF point) override;
    void showMenu(QPoint point) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    bool event(QEvent* event) override;

private:
    const std::vector<Event>& events() const;

    std::string m_rater;
};

} // namespace fogscope::ui
