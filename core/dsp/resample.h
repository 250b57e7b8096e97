#pragma once

#include <span>
#include <vector>

namespace fogscope {

/// A signal at another rate, by a windowed sinc that is flat to 0.4 of the lower rate and shut from 0.5 of it.
/// The first value lies `offset` samples into the signal.
std::vector<double> sincResampled(std::span<const double> signal, double fromHz, double toHz, double offset = 0);

} // namespace fogscope
