#pragma once

#include "core/dsp/spectrum.h"
#include "core/methods/gait/leg.h"

namespace fogscope {

/// From one heel strike to the next of the same foot. What cannot be known is NaN.
struct Stride {
    Side side = Side::Unknown;
    Interval time;
    double lengthM = missing;
    /// When the other foot strikes, if it does so exactly once.
    double otherStrikeS = missing;
    double toeOffS = missing;

    /// The stance percentage of Ferster and others (2015): the other foot's strike to this one's, over the stride.
    /// It is near 50 by construction.
    double paperStancePercent() const { return 100 * (time.endS - otherStrikeS) / time.durationS(); }
    double stanceS() const { return toeOffS - time.startS; }
};

/// The strides of one or two legs, sorted by end time. With a leg length and two shanks, stride length comes from the
/// law of cosines.
std::vector<Stride> stridesOf(const std::vector<Leg>& legs, std::optional<double> legLengthM);
/// The same, from each leg's `strideLengthsM`.
std::vector<Stride> stridesOf(const std::vector<Leg>& legs, const std::vector<std::vector<double>>& lengthsByLeg,
                              std::optional<double> legLengthM);

/// The highest peak of a power spectrum between 0.5 and 8 Hz.
struct DominantPeak {
    double frequencyHz = missing;
    double amplitude = missing;
    /// Its width over its amplitude. The width is between the feet of the lines from the top through half height.
    double inverseSlope = missing;
};

DominantPeak dominantPeak(std::span<const double> density, double stepHz);

} // namespace fogscope
