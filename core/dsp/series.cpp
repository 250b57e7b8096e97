#include "core/dsp/series.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <numeric>

namespace fogscope {

std::vector<double> present(std::span<const double> values)
{
    std::vector<double> kept;
    kept.reserve(values.size());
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
    if (fraction == 1) {
        const auto higher = [](double best, double value) {
            return std::isfinite(value) && !(value <= best) ? value : best;
        };
        return std::accumulate(values.begin(), values.end(), double(NAN), higher);
    }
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
    struct Prefix {
        std::size_t size = 0;
        double sum = 0;
        std::size_t count = 0;
    };
    const auto extend = [&](Prefix& prefix, std::size_t size) {
        for (; prefix.size < size; ++prefix.size) {
            const bool known = std::isfinite(values[prefix.size]);
            prefix.sum += known ? values[prefix.size] : 0;
            prefix.count += known ? 1 : 0;
        }
    };
    Prefix before;
    Prefix through;
    std::vector<double> smooth(values.size(), NAN);
    for (std::size_t i = 0; i < values.size(); ++i) {
        extend(before, i - std::min(i, width / 2));
        extend(through, std::min(values.size(), i + (width + 1) / 2));
        if (std::isfinite(values[i]))
            smooth[i] = (through.sum - before.sum) / double(through.count - before.count);
    }
    return smooth;
}

} // namespace fogscope
