#pragma once

#include <span>
#include <vector>

/// Basic operations on a series of numbers. NaN is a missing value: statistics ignore it, and return NaN if too few
/// values remain.
namespace fogscope {

std::vector<double> present(std::span<const double> values);
double mean(std::span<const double> values);
/// With n − 1 in the denominator.
double standardDeviation(std::span<const double> values);
/// Interpolates between order statistics.
double quantile(std::span<const double> values, double fraction);
double median(std::span<const double> values);

/// A centred moving average over `width` values, and fewer at the ends. A missing value stays missing.
std::vector<double> movingAverage(std::span<const double> values, std::size_t width);

} // namespace fogscope
