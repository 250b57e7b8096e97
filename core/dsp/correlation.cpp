#include "core/dsp/correlation.h"

#include "core/dsp/fft.h"

#include <algorithm>
#include <cmath>

namespace fogscope {

std::vector<double> crossCorrelation(std::span<const double> probe, std::span<const double> reference)
{
    if (probe.empty() || reference.empty())
        return {};
    std::vector<double> sums(probe.size() + reference.size() - 1);
    Fft fft(fastFftSize(sums.size()));
    const std::span<Complex> buffer = fft.buffer();
    fft.load(std::vector<double>(probe.rbegin(), probe.rend()));
    fft.forward();
    const std::vector<Complex> reversedProbe(buffer.begin(), buffer.end());
    fft.load(reference);
    fft.forward();
    std::ranges::transform(buffer, reversedProbe, buffer.begin(), std::multiplies());
    fft.inverse();
    for (std::size_t k = 0; k < sums.size(); ++k)
        sums[k] = buffer[k].real() / double(buffer.size());
    return sums;
}

double peakPosition(std::span<const double> values, std::size_t index)
{
    if (index == 0 || index + 1 >= values.size())
        return double(index);
    const double bend = values[index - 1] - 2 * values[index] + values[index + 1];
    return double(index) + (bend < 0 ? std::clamp((values[index - 1] - values[index + 1]) / (2 * bend), -0.5, 0.5) : 0);
}

} // namespace fogscope
