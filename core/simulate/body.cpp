#include "core/simulate/body.h"

#include <Eigen/Geometry>

#include <algorithm>
#include <numbers>

namespace fogscope {
namespace {

using Eigen::Vector3d;

constexpr double fullTurn = 2 * std::numbers::pi;
constexpr double legSegmentM = 0.445;

/// From 0 to 1 with least jerk, as a time goes from `fromS` to `toS`.
double ease(double timeS, double fromS, double toS)
{
    const double u = std::clamp((timeS - fromS) / (toS - fromS), 0.0, 1.0);
    return u * u * u * (10 + u * (6 * u - 15));
}

/// 1 inside an interval and 0 outside, with smooth edges just within it.
double during(double timeS, Interval interval, double edgeS)
{
    return ease(timeS, interval.startS, interval.startS + edgeS) - ease(timeS, interval.endS - edgeS, interval.endS);
}

/// The shoe's damped vibration after an impact, with a peak of 1.
double ring(double sinceS)
{
    const double u = sinceS / 0.012;
    return u <= 0 || u > 20 ? 0 : std::pow(u / 3, 3) * std::exp(3 - u) * std::sin(fullTurn * 20 * sinceS);
}

/// Positive pitch puts the toes down, and the top of an upright segment forward.
Eigen::Matrix3d turned(double yawRad, double pitchRad)
{
    return (Eigen::AngleAxisd(yawRad, Vector3d::UnitZ()) * Eigen::AngleAxisd(pitchRad, Vector3d::UnitY())).matrix();
}

Vector3d asVector(const Footprint& footprint)
{
    return {footprint.x, footprint.y, footprint.yawRad};
}

/// A foot's place (x, y, yaw), with each swing stretched by `spreadS` at both ends.
Vector3d placeOf(const GaitScript& script, Side side, double timeS, double spreadS)
{
    Vector3d place = asVector(side == Side::Left ? script.leftStart : script.rightStart);
    for (const Step& step : script.steps) {
        if (step.side == side)
            place += ease(timeS, step.swing.startS - spreadS, step.swing.endS + spreadS) *
                     (asVector(step.to) - asVector(step.from));
    }
    return place;
}

Segment footAt(const GaitScript& script, Side side, double timeS)
{
    double pitchRad = 0;
    double liftM = 0;
    // The foot rolls about its toe as it leaves the floor, and about its heel as it lands.
    double onHeel = 0;
    for (const Step& step : script.steps) {
        const auto [offS, strikeS] = step.swing;
        if (step.side != side || timeS < offS - 0.3 || timeS > strikeS + 0.3)
            continue;
        const double vigour = std::min(1.0, 0.15 + step.lengthM());
        const double swingS = step.swing.durationS();
        // The heel is still rising as the foot starts to swing through, so the two overlap.
        pitchRad += vigour * (ease(timeS, offS - 0.52 * swingS, offS + 0.32 * swingS) -
                              1.3 * ease(timeS, offS - 0.1 * swingS, strikeS) +
                              0.3 * ease(timeS, strikeS - 0.02, strikeS + 0.3 * swingS));
        const double arc = std::pow(std::sin(fullTurn / 2 * std::clamp((timeS - offS) / swingS, 0.0, 1.0)), 3);
        liftM += vigour * (0.025 * arc + 0.0007 * ring(timeS - strikeS));
        onHeel +=
            ease(timeS, offS + 0.08 * swingS, strikeS) - ease(timeS, strikeS + 0.3 * swingS, strikeS + 0.4 * swingS);
    }
    if (side == Side::Right) {
        for (const double tapS : script.tapsS) {
            pitchRad += 0.3 * (ease(timeS, tapS - 0.5, tapS - 0.2) - ease(timeS, tapS - 0.13, tapS + 0.02));
            liftM += 0.002 * ring(timeS - tapS);
        }
    }
    // Trembling lifts the heels in turn, and each rests on the floor while the other is up. In akinesia they barely
    // stir.
    const double phase = side == Side::Left ? 0 : fullTurn / 2;
    const double waxing = 1 + 0.2 * std::sin(fullTurn * 0.7 * timeS + phase);
    pitchRad += 0.028 * waxing * during(timeS, script.trembling, 0.3) *
                std::pow(std::max(0.0, std::sin(fullTurn * script.tremblingHz * timeS + phase)), 3);
    pitchRad += 0.003 * during(timeS, script.akinesia, 0.5) * (1 - std::cos(fullTurn * 1.3 * timeS + phase));

    const Vector3d place = placeOf(script, side, timeS + 0.03, 0.05);
    const Vector3d pivot(std::lerp(ankleToToeM, -ankleToHeelM, onHeel), 0, -ankleHeightM);
    const Eigen::Matrix3d axes = turned(place.z(), pitchRad);
    return {Vector3d(place.x(), place.y(), ankleHeightM + liftM) + (turned(place.z(), 0) - axes) * pivot, axes};
}

Segment trunkAt(const GaitScript& script, double timeS)
{
    const Vector3d middle = (placeOf(script, Side::Left, timeS, 0.45) + placeOf(script, Side::Right, timeS, 0.45)) / 2;
    // The hips sink as the feet part.
    const Vector3d apart = placeOf(script, Side::Left, timeS, 0.12) - placeOf(script, Side::Right, timeS, 0.12);
    const double aheadM = apart.x() * std::cos(middle.z()) + apart.y() * std::sin(middle.z());
    const double trembleM =
        0.0003 * during(timeS, script.trembling, 0.3) * std::sin(fullTurn * script.tremblingHz * timeS);
    const double swayM = 0.003 * std::sin(fullTurn * 0.3 * timeS);
    return {{middle.x() + swayM, middle.y(), 0.93 - 0.13 * aheadM * aheadM + trembleM},
            turned(middle.z() - 0.1 * aheadM, 0.14)};
}

LegPose legAt(const GaitScript& script, const Segment& trunk, Side side, double timeS)
{
    LegPose leg{.foot = footAt(script, side, timeS), .hip = trunk.point(0, side == Side::Left ? 0.09 : -0.09, 0)};
    const Vector3d toHip = leg.hip - leg.foot.origin;
    const Vector3d across = leg.foot.axes.col(1);
    // The knee bends forward by as much as the leg is shorter than its two segments. It never quite locks.
    const double slack = legSegmentM * legSegmentM - toHip.squaredNorm() / 4;
    const double bendM = std::sqrt((slack + std::hypot(slack, 0.004)) / 2);
    leg.knee = leg.foot.origin + toHip / 2 + bendM * across.cross(toHip).normalized();

    const Vector3d up = (leg.knee - leg.foot.origin).normalized();
    const Vector3d forward = across.cross(up).normalized();
    leg.shank.origin = leg.foot.origin;
    leg.shank.axes << forward, up.cross(forward), up;
    return leg;
}

} // namespace

BodyPose poseAt(const GaitScript& script, double timeS)
{
    const Segment trunk = trunkAt(script, timeS);
    return {{legAt(script, trunk, Side::Left, timeS), legAt(script, trunk, Side::Right, timeS)}, trunk};
}

} // namespace fogscope
