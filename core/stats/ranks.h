#pragma once

#include <span>
#include <vector>

namespace fogscope {

struct Ranks {
    /// From 1, with equal values sharing the mean of their ranks.
    std::vector<double> values;
    /// Σ (t³ − t) over the groups of t equal values.
    double ties = 0;
};

/// None of the values may be NaN.
Ranks ranksOf(std::span<const double> values);

} // namespace fogscope
