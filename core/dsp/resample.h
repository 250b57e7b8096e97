#pragma once

#include <span>
#include <vector>

namespace fogscope {

/// Resamples with a windowed sinc whose passband ends at 0.4 of the lower rate and whose stopband starts at 0.5 of it.
/// The first value lies `offset` samples into the signal.
std::vector<double> sincResampled(std::span<const double> signal, double fromHz, double toHz, double offset = 0);

} // namespace fogscope
