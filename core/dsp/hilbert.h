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

/// The signal less its mean, plus i times its Hilbert transform, by one Fourier transform of the signal's own length.
/// A band is kept with the gain of a second-order Butterworth band-pass run forwards and backwards.
std::vector<Complex> analyticSignal(std::span<const double> signal, double rateHz, std::optional<PassBand> band = {});

/// The samples at another rate, from `offset` old samples after the first. Going down, what would alias is filtered out
/// first.
std::vector<double> resampled(std::span<const double> signal, double fromHz, double toHz, double offset = 0);

} // namespace fogscope
