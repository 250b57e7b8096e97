#pragma once

#include "core/dsp/band_power.h"
#include "core/dsp/fft.h"

namespace fogscope {

/// Computes the one-sided power spectral density of windows, in the signal's unit squared per hertz.
class Spectrum {
public:
    explicit Spectrum(SpectrumEstimator estimator) : m_estimator(std::move(estimator)), m_fft(m_estimator.fftSize) {}

    std::size_t windowSize() const { return m_estimator.tapers.front().size(); }
    double stepHz() const { return m_estimator.rateHz / double(m_estimator.fftSize); }

    /// The bins from 0 Hz to `highestHz`, or to half the rate. A window with a missing sample gives NaN.
    std::vector<double> of(std::span<const double> window, double highestHz);

private:
    SpectrumEstimator m_estimator;
    Fft m_fft;
};

} // namespace fogscope
