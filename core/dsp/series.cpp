#include "core/dsp/series.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <numeric>

namespace fogscope {

std::vector<double> present(std::span<const double> values)
{
    std::vector<double> kept;
    std::ranges::copy_if(values, std::back_inserter(kept), [](double value) { return std::isfinite(value); });
    return kept;
}

double mean(std::span<const double> values)
{
    double sum = 0;
    double count = 0;
    for (const double value : values) {
        if (std::isfinite(value)) {
            sum += value;
            ++count;
        }
    }
    return count > 0 ? sum / count : NAN;
}

double standardDeviation(std::span<const double> values)
{
    const std::vector<double> kept = present(values);
    if (kept.size() < 2)
        return NAN;
    const double centre = mean(kept);
    double squares = 0;
    for (const double value : kept)
        squares += (value - centre) * (value - centre);
    return std::sqrt(squares / double(kept.size() - 1));
}

double quantile(std::span<const double> values, double fraction)
{
    std::vector<double> kept = present(values);
    if (kept.empty())
        return NAN;
    const double position = fraction * double(kept.size() - 1);
    const auto below = kept.begin() + std::ptrdiff_t(position);
    std::nth_element(kept.begin(), below, kept.end());
    const double above = below + 1 == kept.end() ? *below : *std::min_element(below + 1, kept.end());
    return std::lerp(*below, above, position - std::floor(position));
}

double median(std::span<const double> values)
{
    return quantile(values, 0.5);
}

std::vector<double> movingAverage(std::span<const double> values, std::size_t width)
{
    if (width <= 1)
        return {values.begin(), values.end()};
    std::vector<double> sums(values.size() + 1);
    std::vector<std::size_t> counts(values.size() + 1);
    for (std::size_t i = 0; i < values.size(); ++i) {
        const bool known = std::isfinite(values[i]);
        sums[i + 1] = sums[i] + (known ? values[i] : 0);
        counts[i + 1] = counts[i] + (known ? 1 : 0);
    }
    std::vector<double> smooth(values.size(), NAN);
    for (std::size_t i = 0; i < values.size(); ++i) {
        const std::size_t begin = i - std::min(i, width / 2);
        const std::size_t end = std::min(values.size(), i + (width + 1) / 2);
        if (std::isfinite(values[i]))
            smooth[i] = (sums[end] - sums[begin]) / double(counts[end] - counts[begin]);
    }
    return smooth;
}

} // namespace fogscope
