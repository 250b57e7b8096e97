#pragma once

#include "core/base/progress.h"
#include "core/base/samples.h"

#include <string>

namespace fogscope {

/// The 32 frequencies of the wavelet's scales, evenly spaced in their logarithm from 0.5 to 8 Hz.
const std::vector<double>& waveletFrequenciesHz();

struct CrossWaveletPower {
    /// |W_left W_right*|, summed over the scales, at each sample.
    std::vector<double> total;
    /// At each scale, for every `mapHop`-th sample: all scales of one sample, and then the next.
    std::vector<double> map;
};

/// The cross-wavelet power of two gap-free sagittal angular velocities, with a complex Gaussian wavelet. A `mapHop` of
/// 0 gives no map.
CrossWaveletPower crossWaveletPower(std::span<const double> left, std::span<const double> right, double rateHz,
                                    int order = 8, std::size_t mapHop = 0, const Progress& progress = {});

/// Power divided by the trial's maximum, smoothed at 5 Hz, and clamped to [0, 1].
std::vector<double> coherenceIndex(std::span<const double> power, double greatest, double rateHz);

/// The runs in which the index falls by more than `slope` a second for longer than `leastS`.
std::vector<IndexRange> sustainedDrops(std::span<const double> index, double rateHz, double slope = 0.1,
                                       double leastS = 0.5);

/// A fall of the index from above one level to below another.
struct Transition {
    enum class Kind { Smooth, Fog, Vol };

    /// From the last sample above the high level to the first below the low one.
    IndexRange fall;
    /// The first sample that is back above the low level, or the end.
    std::size_t recovery = 0;
    double steepest = 0;
    Kind kind = Kind::Smooth;
};

/// The classifier of Krasovsky and others (2023): a fall steeper than `sharp` a second is a voluntary stop, any other
/// whose slope has a local maximum is a freeze, and the rest are not reported.
std::vector<Transition> classifyTransitions(std::span<const double> index, double rateHz, double high = 0.5,
                                            double low = 0.3, double sharp = 0.75);

} // namespace fogscope
