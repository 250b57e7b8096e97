#include "core/dsp/resample.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace fogscope {

std::vector<double> sincResampled(std::span<const double> signal, double fromHz, double toHz, double offset)
{
    const double step = fromHz / toHz;
    const double last = double(signal.size()) - 1;
    if (offset > last + 1e-6)
        return {};
    if (offset + std::abs(step - 1) * last < 1e-3)
        return {signal.begin(), signal.end()};

    // The kernel is tabulated over its reach, in periods of the lower rate, under a Blackman window.
    constexpr double reach = 28;
    constexpr double entriesPerPeriod = 256;
    static const std::vector<double> kernel = [] {
        std::vector<double> values(std::size_t(reach * entriesPerPeriod) + 2, 1.0);
        for (std::size_t i = 1; i < values.size(); ++i) {
            const double angle = std::numbers::pi * double(i) / entriesPerPeriod;
            values[i] = std::sin(0.9 * angle) / (0.9 * angle) *
                        (0.42 + 0.5 * std::cos(angle / reach) + 0.08 * std::cos(2 * angle / reach));
        }
        return values;
    }();
    const double period = std::max(step, 1.0);
    std::vector<double> values(std::size_t((last - offset) / step + 1e-6) + 1);
    for (std::size_t i = 0; i < values.size(); ++i) {
        const double position = offset + double(i) * step;
        double sum = 0;
        double weights = 0;
        for (auto j = std::ptrdiff_t(std::ceil(position - reach * period)); double(j) <= position + reach * period;
             ++j) {
            const double place = std::abs(double(j) - position) / period * entriesPerPeriod;
            const auto entry = std::size_t(place);
            const double weight = kernel[entry] + (place - double(entry)) * (kernel[entry + 1] - kernel[entry]);
            sum += weight * signal[std::size_t(std::clamp<std::ptrdiff_t>(j, 0, std::ssize(signal) - 1))];
            weights += weight;
        }
        values[i] = sum / weights;
    }
    return values;
}

} // namespace fogscope
