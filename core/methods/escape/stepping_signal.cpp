#include "core/methods/escape/stepping_signal.h"

#include "core/base/parallel.h"
#include "core/base/translation.h"
#include "core/dsp/series.h"
#include "core/methods/inertial/motion.h"
#include "core/methods/inertial/swing_sign.h"
#include "core/model/units.h"

#include <algorithm>

namespace fogscope {
namespace {

/// Force is what the paper used. Among inertial sensors, those on the legs show the stride best.
Sensor sensorThatSteps(const std::vector<Sensor>& sensors)
{
    const auto rank = [](const Sensor& sensor) {
        const Role& role = sensor.role();
        return std::tuple(role.quantity == Quantity::Other, role.quantity != Quantity::Force, relevanceRank(role.site),
                          role.quantity != Quantity::AngularVelocity, role.side != Side::Left);
    };
    return std::ranges::min(sensors, {}, rank);
}

const Channel* axisNamed(const Sensor& sensor, Axis axis)
{
    const auto found =
        std::ranges::find(sensor.stream.channels, axis, [](const Channel& channel) { return channel.role.axis; });
    return found != sensor.stream.channels.end() ? &*found : nullptr;
}

Samples scaled(const Samples& values, double factor)
{
    return samplesByPieces(values.size(), [&](IndexRange piece, std::span<double> out) {
        std::ranges::transform(piece.of(values), out.begin(), [factor](double value) { return factor * value; });
    });
}

Vector3 meanDirection(const Sensor& sensor)
{
    const std::vector<Channel>& axes = sensor.stream.channels;
    return Vector3(mean(axes[0].values), mean(axes[1].values), mean(axes[2].values)).normalized();
}

/// The axis of most rotation. In turning that can be the vertical one, and then the level axis of most rotation is
/// taken.
Vector3 levelAxisOfMostRotation(const VectorView& turning, const Sensor& gyroscope, const std::vector<Sensor>& sensors)
{
    Vector3 axis = sagittalAxis(turning);
    const auto accelerometer = std::ranges::find_if(sensors, [&](const Sensor& other) {
        return other.role().quantity == Quantity::Acceleration && other.axes() == 3 &&
               other.role().site == gyroscope.role().site && other.role().side == gyroscope.role().side;
    });
    const Vector3 up = accelerometer != sensors.end() ? meanDirection(*accelerometer) : Vector3::Zero();
    if (!(std::abs(axis.dot(up)) > 0.7))
        return axis;
    std::vector<Vector3> level;
    for (std::size_t i = 0; i < turning.size(); i += turning.size() / 100'000 + 1)
        level.emplace_back(turning[i] - turning[i].dot(up) * up);
    return sagittalAxis(level);
}

Channel sagittalRate(const Sensor& sensor, const std::vector<Sensor>& sensors)
{
    const std::vector<Channel>& axes = sensor.stream.channels;
    if (const Channel* lateral = axisNamed(sensor, Axis::Lateral))
        return *lateral;
    const VectorView turning(axes[0].values, axes[1].values, axes[2].values);
    const Vector3 sagittal = levelAxisOfMostRotation(turning, sensor, sensors);
    return {sensor.title() + ", sagittal", sensor.unit(), sensor.role(),
            samplesByPieces(turning.size(), [&](IndexRange piece, std::span<double> values) {
                std::ranges::copy(componentsOf(turning.in(piece), sagittal), values.begin());
            })};
}

SteppingSignal signedBySwing(const Sensor& sensor, Channel rate)
{
    const auto unit = findUnit(rate.unit);
    const int sign =
        unit ? voteOnSwing(unit->toSi == 1 ? rate.values : scaled(rate.values, unit->toSi), sensor.stream.rateHz).sign()
             : 0;
    if (sign < 0)
        rate.values = scaled(rate.values, -1);
    SteppingSignal signal{sensor.stream,
                          say("0° is mid-swing, when the leg swings forward fastest, and 180° is its stance.")};
    signal.stream.channels = {std::move(rate)};
    if (sign == 0)
        signal.notes.push_back(
            say("There are too few clear steps to confirm that swing is positive. If it is not, phases are 180° out."));
    return signal;
}

std::size_t axisOfMostPower(const Sensor& sensor, PassBand band)
{
    const std::vector<Channel>& axes = sensor.stream.channels;
    return std::size_t(std::ranges::max_element(axes, {},
                                                [&](const Channel& axis) {
                                                    double power = 0;
                                                    for (const Complex z : analyticSignal(present(axis.values),
                                                                                          sensor.stream.rateHz, band))
                                                        power += std::norm(z);
                                                    return power;
                                                }) -
                       axes.begin());
}

} // namespace

SteppingSignal namedSteppingSignal(const Sensor& sensor, std::size_t axis)
{
    SteppingSignal signal{sensor.stream};
    signal.stream.channels = {sensor.stream.channels[axis]};
    const Role& role = signal.stream.channels.front().role;
    if (role.quantity == Quantity::Force)
        signal.phaseOrigin = say("0° is the greatest load on that foot, in mid-stance, and 180° is its swing.");
    else if (role.quantity == Quantity::Acceleration && role.axis == Axis::Forward)
        signal.phaseOrigin =
            say("0° is the peak of the forward acceleration, once it is filtered to the stride's band.");
    else
        signal.phaseOrigin =
            say("0° is the peak of the signal as it was recorded, so it depends on how the sensor was mounted.");
    return signal;
}

SteppingSignal automaticSteppingSignal(const std::vector<Sensor>& sensors, PassBand band)
{
    const Sensor sensor = sensorThatSteps(sensors);
    const std::vector<Channel>& axes = sensor.stream.channels;
    const Quantity quantity = sensor.role().quantity;
    if (quantity == Quantity::Force)
        return namedSteppingSignal(
            sensor, std::size_t(std::ranges::max_element(
                                    axes, {}, [](const Channel& axis) { return std::abs(mean(axis.values)); }) -
                                axes.begin()));
    if (quantity == Quantity::AngularVelocity && (axes.size() == 3 || axisNamed(sensor, Axis::Lateral)))
        return signedBySwing(sensor, sagittalRate(sensor, sensors));
    if (const Channel* forward = axisNamed(sensor, Axis::Forward); forward && quantity == Quantity::Acceleration)
        return namedSteppingSignal(sensor, std::size_t(forward - axes.data()));
    SteppingSignal signal = namedSteppingSignal(sensor, axisOfMostPower(sensor, band));
    if (axes.size() > 1)
        signal.notes.push_back(say("The axis with the most movement is used, which may differ between trials. Name a "
                                   "channel before you pool phases."));
    return signal;
}

} // namespace fogscope
