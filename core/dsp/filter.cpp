#include "core/dsp/filter.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace fogscope {

std::vector<double> lowPass(std::span<const double> signal, double cutoffHz, double rateHz)
{
    if (2 * cutoffHz >= rateHz || signal.size() < 2)
        return {signal.begin(), signal.end()};
    const double k = std::tan(std::numbers::pi * cutoffHz / rateHz);
    const double norm = 1 + std::numbers::sqrt2 * k + k * k;
    const double b = k * k / norm;
    const double a1 = 2 * (k * k - 1) / norm;
    const double a2 = (1 - std::numbers::sqrt2 * k + k * k) / norm;

    // Each end is extended by its mirror image through the end point, and the filter starts at rest on it.
    const std::size_t pad = std::min<std::size_t>(9, signal.size() - 1);
    std::vector<double> values(signal.size() + 2 * pad);
    std::ranges::copy(signal, values.begin() + std::ptrdiff_t(pad));
    for (std::size_t i = 1; i <= pad; ++i) {
        values[pad - i] = 2 * signal.front() - signal[i];
        values[pad + signal.size() - 1 + i] = 2 * signal.back() - signal[signal.size() - 1 - i];
    }
    for (int pass = 0; pass < 2; ++pass) {
        double state1 = (1 - b) * values.front();
        double state2 = (b - a2) * values.front();
        for (double& value : values) {
            const double in = value;
            value = b * in + state1;
            state1 = 2 * b * in - a1 * value + state2;
            state2 = b * in - a2 * value;
        }
        std::ranges::reverse(values);
    }
    values.erase(values.begin(), values.begin() + std::ptrdiff_t(pad));
    values.resize(signal.size());
    return values;
}

std::vector<double> derivative(std::span<const double> signal, double rateHz)
{
    std::vector<double> slope(signal.size());
    for (std::size_t i = 0; i < signal.size() && signal.size() > 1; ++i) {
        const std::size_t before = i - std::min<std::size_t>(i, 1);
        const std::size_t after = std::min(i + 1, signal.size() - 1);
        slope[i] = (signal[after] - signal[before]) * rateHz / double(after - before);
    }
    return slope;
}

} // namespace fogscope
