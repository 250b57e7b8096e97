#pragma once

#include <span>
#include <vector>

namespace fogscope {

/// At each sample of two unbroken vertical forces, the length in seconds of the spell in which both feet bear more
/// than `unloadedN`. It is 0 while a foot is lifted.
std::vector<double> groundedSpellsS(std::span<const double> left, std::span<const double> right, double rateHz,
                                    double unloadedN);

} // namespace fogscope
