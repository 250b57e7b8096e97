#pragma once

#include <span>
#include <vector>

namespace fogscope {

/// The sum of probe[i] × reference[i + lag], for every lag at which they overlap. Entry k is for the lag
/// k − (probe.size() − 1). Empty if either is.
std::vector<double> crossCorrelation(std::span<const double> probe, std::span<const double> reference);

/// Where the parabola through an entry and its two neighbours peaks. At either end, the entry itself.
double peakPosition(std::span<const double> values, std::size_t index);

} // namespace fogscope
