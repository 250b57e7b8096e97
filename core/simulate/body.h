#pragma once

#include "core/simulate/gait_script.h"

#include <Eigen/Core>

#include <array>

namespace fogscope {

/// A rigid part of the body. Its own axes are x forward, y left and z up when the person stands; in the room z is up.
struct Segment {
    Eigen::Vector3d origin;
    Eigen::Matrix3d axes;

    Eigen::Vector3d point(double x, double y, double z) const { return origin + axes * Eigen::Vector3d(x, y, z); }
};

struct LegPose {
    /// Both have their origin at the ankle.
    Segment foot;
    Segment shank;
    Eigen::Vector3d knee;
    Eigen::Vector3d hip;
};

struct BodyPose {
    /// Left, and then right.
    std::array<LegPose, 2> legs;
    /// Its origin lies between the hips.
    Segment trunk;
};

inline constexpr double ankleHeightM = 0.07;
inline constexpr double ankleToToeM = 0.15;
inline constexpr double ankleToHeelM = 0.06;

/// The pose at any time, smooth enough to differentiate twice. The sensors and the video both come from this.
BodyPose poseAt(const GaitScript& script, double timeS);

} // namespace fogscope
