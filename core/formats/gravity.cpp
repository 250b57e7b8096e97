#include "core/formats/gravity.h"

#include "core/dsp/series.h"
#include "core/model/units.h"

#include <algorithm>
#include <cmath>

namespace fogscope {
namespace {

struct AccelerationWindow {
    double meanMagnitude = 0;
    /// The magnitude of the mean vector. Movement averages out of it, and gravity does not.
    double steadyMagnitude = 0;
    /// The root mean square of what is left without the mean vector.
    double unrest = 0;
};

/// Up to `most` windows of about one length, spread over the recording. Those with missing samples go by the rest.
std::vector<AccelerationWindow> windowsOf(const Stream& stream, double lengthS, std::size_t most)
{
    const auto length = std::size_t(std::min({std::max(lengthS * stream.rateHz, 3.0), double(stream.size()), 2000.0}));
    std::vector<AccelerationWindow> windows;
    for (std::size_t start = 0; start + length <= stream.size();
         start += std::max(length / 2 + 1, stream.size() / most)) {
        std::vector<double> sums(stream.channels.size());
        double magnitudes = 0;
        double squares = 0;
        double count = 0;
        for (std::size_t i = start; i < start + length; ++i) {
            double square = 0;
            for (const Channel& channel : stream.channels)
                square += channel.values[i] * channel.values[i];
            if (!std::isfinite(square))
                continue;
            for (std::size_t c = 0; c < sums.size(); ++c)
                sums[c] += stream.channels[c].values[i];
            magnitudes += std::sqrt(square);
            squares += square;
            ++count;
        }
        double steadySquare = 0;
        for (const double sum : sums)
            steadySquare += sum * sum / (count * count);
        if (count > 1)
            windows.push_back({magnitudes / count, std::sqrt(steadySquare),
                               std::sqrt(std::max(squares / count - steadySquare, 0.0))});
    }
    return windows;
}

double medianOf(std::span<const AccelerationWindow> windows, double AccelerationWindow::*field)
{
    std::vector<double> values;
    for (const AccelerationWindow& window : windows)
        values.push_back(window.*field);
    return median(values);
}

} // namespace

std::string unitOfOneG(double magnitude)
{
    // Millimetres are left out: raw counts of 8192 to the g would pass for them.
    for (const char* name : {"m/s^2", "g", "mg"}) {
        const double inG = magnitude * findUnit(name).value_or(Unit()).toSi / standardGravity;
        if (inG > 0.75 && inG < 1.6)
            return name;
    }
    return {};
}

std::string unitFromGravity(const Sensor& sensor)
{
    // A fast foot feels gravity alone only while it is flat, which is the quietest tenth of its time.
    std::vector<AccelerationWindow> moments = windowsOf(sensor.stream, 0.1, 1000);
    std::ranges::sort(moments, {}, &AccelerationWindow::unrest);
    const double atRest = medianOf(std::span(moments).first(std::min(moments.size(), moments.size() / 10 + 1)),
                                   &AccelerationWindow::meanMagnitude);
    // Any other acceleration changes its direction within a stride or two.
    const double steady = medianOf(windowsOf(sensor.stream, 3, 40), &AccelerationWindow::steadyMagnitude);
    // With fewer than three axes, gravity may point elsewhere while the person rests.
    for (const double magnitude : {atRest, medianOf(moments, &AccelerationWindow::meanMagnitude)}) {
        if (std::string unit = unitOfOneG(magnitude); !unit.empty() && steady > 0.5 * magnitude)
            return unit;
    }
    return {};
}

} // namespace fogscope
