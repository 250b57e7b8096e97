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

/// Over a window of samples in m/s² and rad/s, in any order. σa is 1 m/s², and σω is 0.8 rad/s.
DetectorStatistics detect(Vectors acceleration, Vectors angularVelocity);

} // namespace fogscope
