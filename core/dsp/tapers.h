#pragma once

#include <vector>

namespace fogscope {

using Taper = std::vector<double>;

/// The first `count` symmetric Slepian sequences of `size` samples, each of unit energy and of either sign.
/// `halfBandwidth` is the time–half-bandwidth product NW.
std::vector<Taper> slepianTapers(std::size_t size, double halfBandwidth, std::size_t count);

/// A symmetric Hann window of unit energy.
Taper hannTaper(std::size_t size);

/// A flat window of unit energy.
Taper flatTaper(std::size_t size);

} // namespace fogscope
