#pragma once

#include "core/methods/result.h"

#include <QStringList>

namespace fogscope::ui {

/// What one lane gives to a figure of the timeline: lines, a heat map or marks.
struct FigurePanel {
    QString title;
    QString unit;
    Stream lines;
    QStringList names;
    std::optional<std::pair<double, double>> range;
    std::optional<double> threshold;
    /// Bars along the bottom: a rater's marks, or a method's events.
    std::vector<Event> bars;
    std::vector<Moment> moments;
    /// Its colours span `range`.
    std::optional<HeatMap> map;
};

} // namespace fogscope::ui
