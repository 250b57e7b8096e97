#pragma once

#include "core/methods/inertial/motion.h"

namespace fogscope {

/// The angular velocity about gravity, in °/s, positive to the left. The signal must be unbroken.
std::vector<double> yawRate(Vectors acceleration, Vectors angularVelocity, double rateHz);
std::vector<double> yawRate(const VectorView& acceleration, const VectorView& angularVelocity, double rateHz);

/// Takes out the swing from side to side that comes with every stride.
std::vector<double> smoothYawRate(std::span<const double> yawRate, double rateHz);

struct Turn {
    IndexRange samples;
    /// Positive to the left.
    double angleDeg = 0;
};

/// The stretches in which the smoothed rate keeps one sign and passes `peakDegPerS`, and that add up to at least
/// `leastDeg`. Each is trimmed to the time that holds the middle 95 % of its angle.
std::vector<Turn> findTurns(std::span<const double> smoothRate, double rateHz, double peakDegPerS = 15,
                            double leastDeg = 45);

} // namespace fogscope
