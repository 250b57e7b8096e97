#pragma once

#include "core/dsp/extremes.h"
#include "ui/timeline/lane.h"

class QCustomPlot;
class QMenu;

namespace fogscope::ui {

/// Channels that share their times, as lines on one value axis, tinted under each event. Its legend gives the values
/// under the cursor, or else at the playhead. Lines break at gaps and missing values. A drag with Shift measures.
class SignalLane : public Lane {
    Q_OBJECT

public:
    SignalLane(const LaneContext& context, QWidget* parent = nullptr);
    ~SignalLane() override;

    /// `names` are the channels' names in the legend.
    void setSignals(const QString& title, Stream stream, QStringList names);
    /// The legend as it reads now, an entry for each channel.
    QStringList legend() const;

    std::optional<FigurePanel> figurePanel() const override;
    /// What a drag with Shift has measured, as it is shown. Empty if nothing is.
    QString measurementText() const;

    double yOf(double value) const;
    double valueAt(double y) const;

protected:
    /// The values that the axis spans, given those in view.
    virtual Extremes axisRange(Extremes inView) const;
    void paintContent(QPainter& painter) override;
    void paintLive(QPainter& painter) override;

    void showMenu(QPoint point) override;
    /// The entries that every signal's lane has.
    void addRangeActions(QMenu& menu);
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;

    const Stream& stream() const { return m_stream; }

private:
    QRect axisRect() const { return plotRect().adjusted(0, 3, 0, -3); }
    void askForRange();
    /// The time under a point, and one channel's value at it.
    QPointF sampleAt(QPointF point, std::size_t channel) const;
    void paintMeasurement(QPainter& painter) const;
    void paintTints(QPainter& painter) const;
    void takeSummaries(std::vector<ExtremesIndex> summaries);
    /// The samples of each column of pixels, split at gaps.
    std::vector<IndexRange> columnsOf(IndexRange samples) const;
    void paintColumns(QPainter& painter, const std::vector<IndexRange>& columns) const;
    void feedGraph(std::size_t channel, IndexRange samples);

    QString m_title;
    Stream m_stream;
    QStringList m_names;
    /// Empty while those of a long stream are being made.
    std::vector<ExtremesIndex> m_extremes;
    Extremes m_overall;
    /// What the user has set the value axis to.
    std::optional<Extremes> m_fixedRange;
    /// The channel that is measured, and the time and value at both ends.
    std::optional<std::pair<std::size_t, QLineF>> m_measured;
    bool m_isMeasuring = false;
    /// Never shown: it draws into the lane's picture.
    std::unique_ptr<QCustomPlot> m_plot;
};

} // namespace fogscope::ui
