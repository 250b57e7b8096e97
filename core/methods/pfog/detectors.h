#pragma once

#include "core/methods/inertial/motion.h"

namespace fogscope {

/// The two test statistics of Prateek and others (2018) for one window, equations 4 and 7.
struct DetectorStatistics {
    /// Low where the foot is still or trembles along one axis.
    double first = 0;
    /// Low where it is still.
    double second = 0;
};

/// What the statistics need of a window. Samples can be put in and taken out as the window slides.
struct WindowSums {
    double count = 0;
    Vector3 acceleration = Vector3::Zero();
    Eigen::Matrix3d scatter = Eigen::Matrix3d::Zero();
    double turning = 0;

    /// A weight of −1 takes a sample out.
    void add(const Vector3& sample, const Vector3& angularVelocity, double weight = 1)
    {
        count += weight;
        acceleration += weight * sample;
        scatter.noalias() += weight * sample * sample.transpose();
        turning += weight * angularVelocity.squaredNorm();
    }
};

DetectorStatistics detect(const WindowSums& sums);
/// The same for many windows, which is several times faster than one by one.
void detect(std::span<const WindowSums> windows, std::span<DetectorStatistics> statistics);

/// Over a window of samples in m/s² and rad/s, in any order. σa is 1 m/s², and σω is 0.8 rad/s.
DetectorStatistics detect(Vectors acceleration, Vectors angularVelocity);

} // namespace fogscope
