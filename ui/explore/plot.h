#pragma once

#include <QWidget>

#include <span>

class QCPAxis;
class QCPGraph;
class QCPItemStraightLine;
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
    /// Fits the axes to the lines, and draws. A remark follows the x axis's title, and so is in saved pictures too.
    void finish(const QString& remark = {});
    /// Moves the playhead's line, which saved pictures leave out.
    void setPlayhead(double x);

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

    QCustomPlot* m_plot;
    QCPItemStraightLine* m_playhead = nullptr;
    QPointF m_pressed;
};

} // namespace fogscope::ui
