#pragma once

#include "core/base/samples.h"

namespace fogscope {

/// The median of two forces' sum, where both are known.
double medianTotalN(std::span<const double> left, std::span<const double> right);

/// The spells, within a range of two vertical forces, in which both feet bear more than `unloadedN`.
std::vector<IndexRange> groundedSpells(std::span<const double> left, std::span<const double> right, IndexRange within,
                                       double unloadedN);

/// At each sample of two unbroken vertical forces, the length in seconds of the spell in which both feet bear more
/// than `unloadedN`. It is 0 while a foot is lifted.
std::vector<double> groundedSpellsS(std::span<const double> left, std::span<const double> right, double rateHz,
                                    double unloadedN);

} // namespace fogscope
