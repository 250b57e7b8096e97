#include "core/simulate/sensors.h"

#include "core/base/text.h"
#include "core/dsp/random.h"
#include "core/model/units.h"
#include "core/simulate/body.h"

#include <Eigen/Geometry>

namespace fogscope {
namespace {

constexpr std::array sensorPlaces{Role{Site::Foot, Side::Left}, Role{Site::Foot, Side::Right},
                                  Role{Site::Shank, Side::Left}, Role{Site::Shank, Side::Right}, Role{Site::Lumbar}};

/// On the heel, on the shank just above the ankle, or on the lower back.
Segment sensorFrame(const BodyPose& pose, const Role& place)
{
    const LegPose& leg = pose.legs[place.side == Side::Left ? 0 : 1];
    if (place.site == Site::Foot)
        return {leg.foot.point(-0.05, 0, -0.02), leg.foot.axes};
    if (place.site == Site::Shank)
        return {leg.shank.point(0, 0, 0.08), leg.shank.axes};
    return {pose.trunk.point(-0.1, 0, 0.12), pose.trunk.axes};
}

} // namespace

Stream simulateSensors(const GaitScript& script, double rateHz, std::uint64_t seed)
{
    constexpr double stepS = 1e-3;
    Stream stream = regularStream("simulated", std::size_t(script.durationS * rateHz), rateHz);
    std::vector<std::vector<double>> columns(6 * sensorPlaces.size());
    Random random(seed);
    for (const double timeS : stream.timeS) {
        const std::array poses{poseAt(script, timeS - stepS), poseAt(script, timeS), poseAt(script, timeS + stepS)};
        for (std::size_t s = 0; s < sensorPlaces.size(); ++s) {
            const Segment before = sensorFrame(poses[0], sensorPlaces[s]);
            const Segment now = sensorFrame(poses[1], sensorPlaces[s]);
            const Segment after = sensorFrame(poses[2], sensorPlaces[s]);
            const Eigen::Vector3d motion = (before.origin - 2 * now.origin + after.origin) / (stepS * stepS);
            const Eigen::Vector3d force = now.axes.transpose() * (motion + Eigen::Vector3d(0, 0, standardGravity));
            const Eigen::AngleAxisd turn(before.axes.transpose() * after.axes);
            const Eigen::Vector3d rate = turn.axis() * turn.angle() / (2 * stepS);
            for (int axis = 0; axis < 3; ++axis) {
                columns[6 * s + axis].push_back(force(axis) + 0.03 * random.normal());
                columns[6 * s + 3 + axis].push_back(rate(axis) + 0.004 * random.normal());
            }
        }
    }
    for (std::size_t c = 0; c < columns.size(); ++c) {
        Role role = sensorPlaces[c / 6];
        const bool isGyroscope = c % 6 >= 3;
        role.quantity = isGyroscope ? Quantity::AngularVelocity : Quantity::Acceleration;
        role.axis = std::array{Axis::X, Axis::Y, Axis::Z}[c % 3];
        std::string name = describePlace(role) + (isGyroscope ? "_gyr_" : "_acc_") + nameOf(role.axis);
        std::ranges::replace(name, ' ', '_');
        stream.channels.push_back({name, isGyroscope ? "rad/s" : "m/s^2", role, std::move(columns[c])});
    }
    return stream;
}

} // namespace fogscope
