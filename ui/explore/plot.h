#pragma once

#include <QWidget>

#include <functional>
#include <optional>
#include <span>

class QCPAxis;
class QCPGraph;
class QCPItemStraightLine;
class QCPItemTracer;
class QCPLayerable;
class QCustomPlot;

namespace fogscope::ui {

/// A themed figure of one or more panels over one x axis. The wheel zooms and a drag pans.
class Plot : public QWidget {
    Q_OBJECT

public:
    explicit Plot(QWidget* parent = nullptr);

    /// Starts again, with a panel for each title of a y axis. The first panel is the tallest.
    void reset(const QString& xTitle, const QStringList& yTitles);
    /// A line with a name is in the legend. It breaks at NaN.
    QCPGraph* addLine(std::span<const double> x, std::span<const double> y, const QPen& pen, const QString& name = {},
                      int panel = 0);
    void addBand(std::span<const double> x, std::span<const double> low, std::span<const double> high,
                 const QColor& colour);
    void addShade(double fromX, double toX, const QColor& colour);
    /// A vertical line through every panel.
    void addRule(double x);
    /// Has `draw` paint the first panel. Its transform takes the axes' values to pixels.
    void addDrawing(std::function<void(QPainter&, const QTransform&)> draw);
    /// An entry of the legend, for something that a drawing shows: a line or, with a brush, a patch.
    void addKey(const QString& name, const QPen& pen, const QBrush& brush = {});
    /// Holds the first panel at these values, with no zoom. A square one shows more, so that a circle stays round.
    void fixRanges(QRectF values, bool square = false);
    /// Names the places on an axis, in place of numbers. With none, the axis is not drawn.
    void setTicks(Qt::Orientation axis, const QMap<double, QString>& ticks);
    /// What to say of the point under the mouse, given in the axes' values.
    void setHoverText(std::function<QString(QPointF)> text) { m_hoverText = std::move(text); }
    /// Fits the axes to the lines, and draws. A remark follows the x axis's title, and so is in saved pictures too.
    void finish(const QString& remark = {});
    /// Moves the playhead's line, which saved pictures leave out.
    void setPlayhead(double x);

    /// The playhead as a point on a trajectory, or hidden.
    void setPlayheadPoint(std::optional<QPointF> values);

    QPointF valuesAt(QPointF point) const;
    QPoint pointAt(double x, double y) const;
    /// The line that passes within a few pixels of a point, of those given.
    const QCPGraph* lineNear(QPointF point, const std::vector<const QCPGraph*>& lines) const;

    /// As PNG, SVG or PDF, by the file's ending. Throws Error.
    void save(const QString& path);

signals:
    /// A click that did not become a drag.
    void clicked(QPointF point, double x);

private:
    QCPAxis* axisOf(int panel, bool vertical) const;
    void holdRanges();

    QCustomPlot* m_plot;
    std::vector<QCPLayerable*> m_drawings;
    std::optional<QRectF> m_fixed;
    bool m_square = false;
    std::function<QString(QPointF)> m_hoverText;
    QCPItemTracer* m_playheadPoint = nullptr;
    QCPItemStraightLine* m_playhead = nullptr;
    QPointF m_pressed;
};

} // namespace fogscope::ui
