#include "core/methods/inertial/navigator.h"

#include "core/model/units.h"

#include <Eigen/Geometry>
#include <Eigen/LU>

#include <tuple>
#include <utility>

namespace fogscope {
namespace {

constexpr double lostAfterS = 3;
// The noises are densities, so that the filter behaves alike at every rate.
constexpr double velocityWalk = 0.05;    // m/s per √s
constexpr double attitudeWalk = 0.002;   // rad per √s
constexpr double stillnessNoise = 0.002; // m/s · √s

/// The blocks of the covariance that the filter needs, between position, velocity and attitude: pv, pa, vv, va and aa.
auto blocksOf(Eigen::Matrix<double, 9, 9>& covariance)
{
    const auto at = [&](Eigen::Index row, Eigen::Index column) { return covariance.block<3, 3>(3 * row, 3 * column); };
    return std::tuple(at(0, 1), at(0, 2), at(1, 1), at(1, 2), at(2, 2));
}

Eigen::Matrix3d symmetricPart(const Eigen::Matrix3d& matrix)
{
    return (matrix + matrix.transpose()) / 2;
}

} // namespace

void Navigator::level(const Vector3& acceleration, double share)
{
    const Vector3 up = (m_attitude * acceleration).normalized();
    const Vector3 across = up.cross(Vector3::UnitZ());
    const Vector3 axis = across.norm() > 1e-9 ? across.normalized() : Vector3::UnitX();
    m_attitude = rotationBy(share * std::atan2(across.norm(), up.z()) * axis) * m_attitude;
}

void Navigator::update(const Vector3& acceleration, const Vector3& angularVelocity, bool isStill)
{
    const bool isLost = m_sinceStillS > lostAfterS;
    if (!std::exchange(m_hasStarted, true) || (isLost && isStill)) {
        level(acceleration, 1);
        m_velocity.setZero();
        m_covariance.setZero();
        m_covariance.diagonal().segment<3>(3).setConstant(0.01);
        m_covariance.diagonal().segment<2>(6).setConstant(0.01);
    } else if (isLost) {
        level(acceleration, m_stepS * std::min(acceleration.norm() / standardGravity, 3.0));
        m_velocity *= 1 - m_stepS;
    }
    propagate(acceleration, angularVelocity);
    m_sinceStillS = isStill ? 0 : m_sinceStillS + m_stepS;
    if (isStill)
        correct();
}

void Navigator::propagate(const Vector3& acceleration, const Vector3& angularVelocity)
{
    const Eigen::Matrix3d halfTurn = rotationBy(angularVelocity * m_stepS / 2);
    m_attitude *= halfTurn;
    const Vector3 force = m_attitude * acceleration;
    m_attitude *= halfTurn;
    const Vector3 gain = (force - standardGravity * Vector3::UnitZ()) * m_stepS;
    m_position += (m_velocity + gain / 2) * m_stepS;
    m_velocity += gain;

    // P ← F P Fᵀ, where F adds velocity to position, and tilt × force to velocity.
    Eigen::Matrix3d tilting;
    tilting << 0, force.z(), -force.y(), -force.z(), 0, force.x(), force.y(), -force.x(), 0;
    tilting *= m_stepS;
    auto [pv, pa, vv, va, aa] = blocksOf(m_covariance);
    pa += m_stepS * va;
    pv += m_stepS * vv + pa.lazyProduct(tilting.transpose());
    vv += tilting.lazyProduct(va.transpose());
    va += tilting.lazyProduct(aa);
    vv += va.lazyProduct(tilting.transpose());
    m_covariance.diagonal().segment<3>(3).array() += velocityWalk * velocityWalk * m_stepS;
    m_covariance.diagonal().tail<3>().array() += attitudeWalk * attitudeWalk * m_stepS;
}

void Navigator::correct()
{
    auto [pv, pa, vv, va, aa] = blocksOf(m_covariance);
    const Eigen::Matrix3d weight =
        (vv + Eigen::Matrix3d::Identity() * stillnessNoise * stillnessNoise / m_stepS).inverse();
    const Eigen::Matrix3d positionGain = pv.lazyProduct(weight);
    const Eigen::Matrix3d velocityGain = vv.lazyProduct(weight);
    const Eigen::Matrix3d attitudeGain = va.transpose().lazyProduct(weight);
    pv -= positionGain.lazyProduct(vv);
    pa -= positionGain.lazyProduct(va);
    aa = symmetricPart(aa - attitudeGain.lazyProduct(va));
    va -= velocityGain.lazyProduct(va).eval();
    vv = symmetricPart(vv - velocityGain.lazyProduct(vv));
    m_position -= positionGain * m_velocity;
    m_attitude = rotationBy(attitudeGain * -m_velocity) * m_attitude;
    m_velocity -= velocityGain * m_velocity;
}

} // namespace fogscope
