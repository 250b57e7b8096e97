#pragma once

#include "core/methods/inertial/motion.h"

namespace fogscope {

/// Whether two heel strikes of one foot this far apart make a stride, and not a pause or a shudder.
inline bool isStrideDuration(double seconds)
{
    return seconds >= 0.4 && seconds <= 2.5;
}

/// The sagittal axis of a shank or a foot, signed so that swing is positive. See `SwingVotes` for how the sign is
/// found.
Vector3 swingAxis(Vectors angularVelocity, double rateHz);
Vector3 swingAxis(const VectorView& angularVelocity, double rateHz);

/// The swings in an unbroken sagittal angular velocity (rad/s): forward sweeps of at least 0.12 s and 6°.
/// Each ends before the signal does.
std::vector<IndexRange> findSwings(std::span<const double> sagittal, double rateHz);

/// The peak of the acceleration's magnitude as a swing ends.
std::size_t heelStrikeAfter(IndexRange swing, std::span<const double> magnitude, double rateHz);

/// The fastest backward rotation just before a swing.
std::size_t toeOffBefore(IndexRange swing, std::span<const double> sagittal, double rateHz);

} // namespace fogscope
