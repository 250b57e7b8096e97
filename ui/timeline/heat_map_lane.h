#pragma once

#include "core/methods/result.h"
#include "ui/timeline/lane.h"

namespace fogscope::ui {

/// A result's power by time and frequency, with its bands marked and the value under the cursor.
class HeatMapLane : public Lane {
    Q_OBJECT

public:
    explicit HeatMapLane(const LaneContext& context, QWidget* parent = nullptr);

    void setResult(const std::shared_ptr<const Result>& result, const LaneView& view);
    std::optional<FigurePanel> figurePanel() const override;

protected:
    void paintContent(QPainter& painter) override;
    void paintLive(QPainter& painter) override;

private:
    std::optional<std::size_t> columnAt(double timeS) const;
    /// In decibels if the map is logarithmic.
    double levelAt(std::size_t column, std::size_t row) const;
    double yOf(double frequencyHz) const;

    QString m_title;
    HeatMap m_map;
    double m_lowest = 0;
    double m_highest = 1;
};

} // namespace fogscope::ui
