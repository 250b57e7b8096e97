#pragma once

#include "core/methods/inertial/motion.h"

namespace fogscope {

/// Dead reckoning for a foot, corrected by an error-state Kalman filter whenever the foot is known to be still. The
/// room's z is up, and its heading is the foot's at the start.
///
/// It may start on a moving foot. After 3 s with no still moment, it estimates tilt from the accelerometer, decays its
/// velocity so that it cannot diverge, and restarts at the next still moment.
class Navigator {
public:
    explicit Navigator(double rateHz) : m_stepS(1 / rateHz) {}

    /// Takes the next sample, in m/s² and rad/s.
    void update(const Vector3& acceleration, const Vector3& angularVelocity, bool isStill);

    const Vector3& position() const { return m_position; }
    const Vector3& velocity() const { return m_velocity; }

private:
    using Covariance = Eigen::Matrix<double, 9, 9>;

    void level(const Vector3& acceleration, double share);
    void propagate(const Vector3& acceleration, const Vector3& angularVelocity);
    void correct();

    double m_stepS;
    bool m_hasStarted = false;
    double m_sinceStillS = std::numeric_limits<double>::infinity();
    Vector3 m_position = Vector3::Zero();
    Vector3 m_velocity = Vector3::Zero();
    Eigen::Matrix3d m_attitude = Eigen::Matrix3d::Identity();
    /// Of the errors in position, velocity and attitude. Only its upper blocks are kept.
    Covariance m_covariance = Covariance::Zero();
};

} // namespace fogscope
