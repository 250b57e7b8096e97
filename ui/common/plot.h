#pragma once

#include <QWidget>

#include <functional>
#include <map>
#include <optional>
#include <span>

class QCPAxis;
class QCPGraph;
class QCPItemStraightLine;
class QCPItemTracer;
class QCPLayerable;
class QCPPainter;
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
                 const QColor& colour, int panel = 0);
    void addShade(double fromX, double toX, const QColor& colour, int panel = 0);
    /// A vertical line through every panel.
    void addRule(double x);
    /// Has `draw` paint a panel. Its transform takes the axes' values to pixels.
    void addDrawing(std::function<void(QPainter&, const QTransform&)> draw, int panel = 0);
    /// An entry of the legend, for something that a drawing shows: a line or, with a brush, a patch.
    void addKey(const QString& name, const QPen& pen, const QBrush& brush = {});
    /// An entry of the legend for `scaleColour`, with the values at its two ends.
    void addColourBar(const QString& name, const QString& low, const QString& high);
    /// The panels' heights, in proportion.
    void setPanelWeights(const std::vector<double>& weights);
    /// Holds one panel's y axis, and leaves it out of `finish`'s fitting.
    void fixValues(int panel, double low, double high);
    /// Holds the x axis likewise.
    void fixTimes(double from, double to);
    /// Holds the first panel at these values, with no zoom. A square one is drawn with sides in proportion to them.
    void fixRanges(QRectF values, bool square = false);
    /// Names the places on an axis, in place of numbers. With none, the axis is not drawn.
    void setTicks(Qt::Orientation axis, const QMap<double, QString>& ticks, int panel = 0);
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

    /// The font of its axes and legend.
    QFont textFont() const;
    /// Paints it at any size, without the playhead.
    void paintFigure(QCPPainter& painter, QSize size);
    /// As PNG, SVG or PDF, by the file's ending, at the remembered `FigureSize`. Throws Error.
    void save(const QString& path);

signals:
    /// A click that did not become a drag.
    void clicked(QPointF point, double x);

private:
    QCPAxis* axisOf(int panel, bool vertical) const;
    void holdRanges();
    void wrapLegend(int width);

    QCustomPlot* m_plot;
    std::vector<QCPLayerable*> m_drawings;
    std::optional<QRectF> m_fixed;
    std::map<int, std::pair<double, double>> m_fixedValues;
    std::optional<std::pair<double, double>> m_fixedTimes;
    bool m_square = false;
    std::function<QString(QPointF)> m_hoverText;
    QCPItemTracer* m_playheadPoint = nullptr;
    QCPItemStraightLine* m_playhead = nullptr;
    QPointF m_pressed;
};

} // namespace fogscope::ui
