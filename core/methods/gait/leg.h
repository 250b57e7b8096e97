#pragma once

#include "core/methods/inertial/motion.h"
#include "core/model/event.h"

namespace fogscope {

struct HeelStrike {
    std::size_t sample = 0;
    bool byHand = false;
};

/// One leg's sensor, and the steps found in it.
struct Leg {
    Imu imu;
    /// The sagittal angular velocity in rad/s, with swing positive, and the acceleration's magnitude in m/s².
    std::vector<double> sagittal;
    std::vector<double> magnitude;
    /// In order, as samples of the IMU.
    std::vector<HeelStrike> strikes;
    std::vector<std::size_t> toeOffs;

    Side side() const { return imu.role().side; }
    double timeOf(const HeelStrike& strike) const { return imu.stream.timeS[strike.sample]; }
    /// The run that holds a sample, or an empty one.
    IndexRange runOf(std::size_t sample) const;
};

/// Finds the heel strikes and toe-offs, and then applies the rater's corrections for this side.
Leg findSteps(Imu imu, const std::vector<StrikeEdit>& edits);

/// For each pair of consecutive heel strikes, the distance that the sensor moves between the mid-stances that follow
/// them: from `Navigator` on a foot, and by integration from one mid-stance to the next on a shank. NaN where the pair
/// is not a stride.
std::vector<double> strideLengthsM(const Leg& leg);

/// The length of the step that the other foot takes while this leg rolls over its foot between two moments, by the law
/// of cosines: the legs are two sides of a triangle, and the shank's rotation is the angle between them.
double stepLengthM(const Leg& stanceLeg, Interval stance, double legLengthM);

} // namespace fogscope
