#include "core/formats/unit_inference.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/base/words.h"
#include "core/dsp/series.h"
#include "core/formats/gravity.h"
#include "core/model/sensor.h"
#include "core/model/units.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

namespace fogscope {
namespace {

constexpr const char* noGravity = "{}: {} has no unit, and does not show gravity.";
constexpr const char* otherGravity = "{}: {} is given in {}, but gravity suggests {}. Check the unit.";

/// A quantile of a sensor's magnitude, from at most 20,000 samples.
double magnitudeQuantile(const Sensor& sensor, double fraction)
{
    std::vector<double> magnitudes;
    for (std::size_t i = 0; i < sensor.stream.size(); i += sensor.stream.size() / 20'000 + 1) {
        double squares = 0;
        for (const Channel& channel : sensor.stream.channels)
            squares += channel.values[i] * channel.values[i];
        magnitudes.push_back(std::sqrt(squares));
    }
    return quantile(magnitudes, fraction);
}

/// Columns named only x, y and z are an accelerometer if they show gravity.
bool takeBareAxes(Stream& stream)
{
    Sensor bare{{stream.name, stream.rateHz, stream.timeS, stream.stretches}};
    const auto isBare = [](const Channel& channel) {
        return channel.role.quantity == Quantity::Other && channel.role.axis != Axis::Unknown && channel.unit.empty() &&
               hasOnly(wordsOf(channel.name), {"x", "y", "z", "axis"});
    };
    std::ranges::copy_if(stream.channels, std::back_inserter(bare.stream.channels), isBare);
    if (bare.axes() != 3 || unitFromGravity(bare).empty())
        return false;
    for (Channel& channel : stream.channels)
        channel.role.quantity = isBare(channel) ? Quantity::Acceleration : channel.role.quantity;
    return true;
}

bool bearsABody(const Sensor& sensor)
{
    const double highN = magnitudeQuantile(sensor, 0.95);
    return highN > 250 && highN < 2500;
}

void setUnit(Stream& stream, const Sensor& sensor, const std::string& unit)
{
    for (Channel& channel : stream.channels) {
        if (std::ranges::count(sensor.stream.channels, channel.name, &Channel::name) > 0)
            channel.unit = unit;
    }
}

} // namespace

std::vector<std::string> inferUnits(Stream& stream, const std::string& fileName)
{
    std::vector<std::string> ignored;
    return inferUnits(stream, fileName, ignored);
}

std::vector<std::string> inferUnits(Stream& stream, const std::string& fileName,
                                    std::vector<std::string>& changedReadings)
{
    std::vector<std::string> warnings;
    if (takeBareAxes(stream))
        warnings.push_back(say("{}: x, y and z show gravity, and are taken to be an accelerometer.", fileName));
    const std::vector<Sensor> sensors = sensorsOf({stream});
    const auto isBareGyroscope = [](const Sensor& sensor) {
        return sensor.role().quantity == Quantity::AngularVelocity && sensor.unit().empty();
    };
    // 35 rad/s is 2000 °/s, where wearable gyroscopes saturate. One file's gyroscopes share a unit.
    const bool inDegrees = std::ranges::any_of(sensors, [&](const Sensor& sensor) {
        return isBareGyroscope(sensor) && magnitudeQuantile(sensor, 0.995) > 35;
    });

    std::set<std::string> assumed;
    for (const Sensor& sensor : sensors) {
        if (isBareGyroscope(sensor)) {
            setUnit(stream, sensor, inDegrees ? "deg/s" : "rad/s");
            assumed.insert(say("angular velocity in {}, from its range", inDegrees ? "deg/s" : "rad/s"));
        }
        if (sensor.role().quantity == Quantity::Force && sensor.unit().empty() && bearsABody(sensor)) {
            setUnit(stream, sensor, "N");
            assumed.insert("force in N, from body weight");
        }
        if (sensor.role().quantity != Quantity::Acceleration)
            continue;
        const std::string likely = unitFromGravity(sensor);
        if (sensor.unit().empty() && likely != unitOfOneG(magnitudeQuantile(sensor, 0.5)))
            changedReadings.push_back(
                say("the unit of {} is {}", sensor.title(), likely.empty() ? say("not known") : likely));
        if (sensor.unit().empty() && !likely.empty()) {
            setUnit(stream, sensor, likely);
            assumed.insert(say("acceleration in {}, from gravity", likely));
        } else if (sensor.unit().empty()) {
            warnings.push_back(unknownUnitWarning(sensor, fileName));
        } else if (sensor.axes() == 3 && !likely.empty() && likely != sensor.unit()) {
            warnings.push_back(say(otherGravity, fileName, sensor.title(), sensor.unit(), likely));
        }
    }
    if (!assumed.empty())
        warnings.push_back(
            say("{} gives no units. Assumed: {}.", fileName, joined({assumed.begin(), assumed.end()}, "; ")));
    return warnings;
}

bool isAboutGravity(const std::string& warning)
{
    return std::ranges::any_of(std::array{noGravity, otherGravity}, [&](const char* format) {
        const std::string words = translated(format);
        return warning.ends_with(words.substr(words.rfind('}') + 1));
    });
}

std::string unknownUnitWarning(const Sensor& sensor, const std::string& fileName)
{
    return say(noGravity, fileName, sensor.title());
}

} // namespace fogscope
