#pragma once

#include "core/dsp/fft.h"

#include <functional>
#include <map>

namespace fogscope {

/// A filter whose spectrum is real, and zero outside a band.
struct BandFilter {
    /// Negative below 0 Hz.
    std::ptrdiff_t firstBin = 0;
    std::vector<double> gains;
};

/// Passes a block of two signals through each of some filters, and gives the product of their magnitudes.
///
/// A wavelet fills only a narrow band of a block's spectrum. So in place of one long inverse transform, which would not
/// fit the processor's cache, short ones each give every n-th sample, with the band delayed by a sample in between.
/// Many threads can use it at once.
class WaveletBank {
public:
    /// One filter's product at each sample of the block.
    struct Product {
        std::span<const double> byPhase;
        std::size_t stride = 1;

        double at(std::size_t sample) const
        {
            return byPhase[sample % stride * (byPhase.size() / stride) + sample / stride];
        }
    };

    /// `size` is the block's, and a power of two.
    WaveletBank(std::size_t size, std::vector<BandFilter> filters);

    /// The spectrum of `values` minus `offset`, padded with zeros.
    std::vector<Complex> spectrumOf(std::span<const double> values, double offset) const;

    /// The sum of the products over the filters. `each` is called with every filter's index and product.
    std::vector<double> crossPower(const std::vector<Complex>& left, const std::vector<Complex>& right,
                                   const std::function<void(std::size_t, const Product&)>& each) const;

private:
    std::vector<BandFilter> m_filters;
    /// The phase rotation of each bin for a delay of one sample. Here and in a spectrum, 0 Hz is in the middle.
    std::vector<Complex> m_delay;
    FftPlan m_forward;
    std::map<std::size_t, FftPlan> m_inverses;
};

} // namespace fogscope
