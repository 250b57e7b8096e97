#pragma once

#include "ui/timeline/lane_context.h"

#include "ui/timeline/figure_panel.h"
#include <QWidget>

namespace fogscope::ui {

/// One row of the timeline: a gutter with its title, and a plot on the shared time axis.
///
/// What a lane draws in `paintContent` is kept as a picture, so that moving the playhead or the cursor only copies it.
/// On every lane the wheel zooms, Shift+wheel and a middle or right drag pan, and a left drag scrubs.
class Lane : public QWidget {
    Q_OBJECT

public:
    static constexpr int gutterWidth = 176;

    explicit Lane(const LaneContext& context, QWidget* parent = nullptr);

    QRect plotRect() const { return rect().adjusted(gutterWidth, 0, 0, -1); }
    double xOf(double timeS) const;
    double timeAt(double x) const;
    /// Nothing for a lane that has no place in a figure.
    virtual std::optional<FigurePanel> figurePanel() const { return std::nullopt; }

protected:
    /// The time that the plot spans.
    virtual Interval shownRange() const { return m_context.view.range(); }
    virtual void paintContent(QPainter& painter) = 0;
    /// Drawn anew at every move of the playhead or the cursor.
    virtual void paintLive(QPainter& /*painter*/) {}

    /// The left button, at a point of the plot. By default they scrub.
    virtual void press(QPointF point) { drag(point); }
    virtual void drag(QPointF point);
    virtual void release(QPointF /*point*/) {}
    virtual Qt::CursorShape cursorAt(QPointF /*point*/) const { return Qt::ArrowCursor; }
    /// A right click that did not become a drag.
    virtual void showMenu(QPoint /*point*/) {}

    /// Makes the next paint draw the content again.
    void invalidate();
    /// The part of the plot that an interval takes, at least a pixel wide.
    QRectF rectOf(Interval time) const;
    /// A title and, under it if there is room, a fainter line. `reserved` is left free at the right for an axis.
    void paintTitle(QPainter& painter, const QString& title, const QString& subtitle, int reserved = 6) const;
    QFont smallFont() const;

    const LaneContext& context() const { return m_context; }

    void paintEvent(QPaintEvent* event) override;
    void changeEvent(QEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    enum class Gesture { None, Left, Pan, MaybeMenu };

    LaneContext m_context;
    QPixmap m_content;
    bool m_stale = true;
    Gesture m_gesture = Gesture::None;
    QPointF m_lastPoint;
};

} // namespace fogscope::ui
