#pragma once

#include "core/dsp/tapers.h"

#include <span>

namespace fogscope {

struct Band {
    double lowHz = 0;
    double highHz = 0;
};

/// How the spectrum of a window is estimated.
struct SpectrumEstimator {
    /// Of one size and unit energy, each symmetric or antisymmetric. Their spectra are averaged.
    std::vector<Taper> tapers;
    std::size_t fftSize = 0;
    double rateHz = 0;
    /// Whether each window is linearly detrended. Its mean is always removed.
    bool removesSlope = true;
};

/// The power of sliding windows in a frequency band: the trapezoid integral of their spectrum, to the band's exact
/// edges.
///
/// That integral is a quadratic form xᵀQx of low rank. Factoring Q = BBᵀ once turns the padded FFTs of every window
/// into one matrix product, and folding each window into its even and odd halves halves that product.
class BandPower {
public:
    BandPower(const SpectrumEstimator& estimator, const std::vector<Band>& bands);

    std::size_t windowSize() const { return m_size; }

    /// For each band, the power (in the signal's unit squared) of `count` windows that start `hop` samples apart.
    /// A window with a missing sample gives NaN, and a flat one exactly 0.
    std::vector<std::vector<double>> of(std::span<const double> signal, std::size_t hop, std::size_t count) const;

private:
    /// The columns of B for one half, all bands side by side.
    struct Basis {
        std::vector<double> values;
        std::vector<std::size_t> ranks;
    };

    std::size_t m_size;
    Basis m_even;
    Basis m_odd;
};

/// How many whole windows fit in a signal.
inline std::size_t windowCount(std::size_t samples, std::size_t size, std::size_t hop)
{
    return samples < size ? 0 : (samples - size) / hop + 1;
}

} // namespace fogscope
