#include "core/dsp/spectrum.h"

#include <algorithm>
#include <numeric>

namespace fogscope {

std::vector<double> Spectrum::of(std::span<const double> window, double highestHz)
{
    const auto n = double(window.size());
    const double level = std::accumulate(window.begin(), window.end(), 0.0) / n;
    double slope = 0;
    for (std::size_t i = 0; m_estimator.removesSlope && i < window.size(); ++i)
        slope += (double(i) - (n - 1) / 2) * (window[i] - level) * 12 / (n * (n * n - 1));

    std::vector<double> density(std::min(std::size_t(highestHz / stepHz()), m_estimator.fftSize / 2) + 1);
    for (const Taper& taper : m_estimator.tapers) {
        m_fft.load(window, level);
        for (std::size_t i = 0; i < window.size(); ++i)
            m_fft.buffer()[i] = (m_fft.buffer()[i] - slope * (double(i) - (n - 1) / 2)) * taper[i];
        m_fft.forward();
        for (std::size_t bin = 0; bin < density.size(); ++bin)
            density[bin] +=
                2 * std::norm(m_fft.buffer()[bin]) / (m_estimator.rateHz * double(m_estimator.tapers.size()));
    }
    return density;
}

} // namespace fogscope
