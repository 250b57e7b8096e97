#pragma once

#include <span>
#include <vector>

namespace fogscope {

/// A second-order Butterworth low-pass, run forwards and backwards, with the same edge padding as SciPy's `filtfilt`. A
/// cut-off at or above half the rate leaves the signal unchanged.
std::vector<double> lowPass(std::span<const double> signal, double cutoffHz, double rateHz);

/// The slope in units a second, by central differences.
std::vector<double> derivative(std::span<const double> signal, double rateHz);

} // namespace fogscope
