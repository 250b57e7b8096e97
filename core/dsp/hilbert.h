#pragma once

#include "core/dsp/fft.h"

#include <optional>
#include <vector>

namespace fogscope {

struct PassBand {
    double lowHz = 0;
    double highHz = 0;

    bool operator==(const PassBand&) const = default;
};

/// The mean-removed signal plus i times its Hilbert transform, by one unpadded Fourier transform. If `band` is given,
/// the signal is filtered with the gain of a second-order Butterworth band-pass run forwards and backwards.
std::vector<Complex> analyticSignal(std::span<const double> signal, double rateHz, std::optional<PassBand> band = {});

/// Resamples to another rate, starting `offset` input samples after the first. Downsampling applies an anti-aliasing
/// filter first.
std::vector<double> resampled(std::span<const double> signal, double fromHz, double toHz, double offset = 0);

} // namespace fogscope
