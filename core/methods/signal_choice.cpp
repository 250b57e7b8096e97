#include "core/methods/signal_choice.h"

#include "core/base/error.h"
#include "core/base/parallel.h"
#include "core/base/text.h"
#include "core/dsp/series.h"

#include <algorithm>
#include <cmath>

namespace fogscope {
namespace {

Signal signalOf(const Sensor& sensor, Channel channel)
{
    Signal signal{sensor.stream};
    signal.stream.channels = {std::move(channel)};
    return signal;
}

/// finish(Σ weight(axis, i) · sample(axis, i)).
template <typename Weight, typename Finish = std::identity>
Samples weightedSum(const Sensor& sensor, Weight weight, Finish finish = {})
{
    return samplesByPieces(sensor.stream.size(), [&](IndexRange piece, std::span<double> sum) {
        std::ranges::fill(sum, 0);
        for (std::size_t axis = 0; axis < sensor.axes(); ++axis) {
            for (std::size_t i = piece.begin; i < piece.end; ++i)
                sum[i - piece.begin] += weight(axis, i) * sensor.stream.channels[axis].values[i];
        }
        std::ranges::transform(sum, sum.begin(), finish);
    });
}

Samples magnitudeOf(const Sensor& sensor)
{
    return weightedSum(
        sensor, [&](std::size_t axis, std::size_t i) { return sensor.stream.channels[axis].values[i]; },
        [](double squares) { return std::sqrt(squares); });
}

/// The component along gravity, which is taken as the mean acceleration of the surrounding 5 s.
Samples verticalOf(const Sensor& sensor, const std::vector<Sensor>& sensors)
{
    const auto accelerometer = std::ranges::find_if(sensors, [&](const Sensor& other) {
        return other.role().quantity == Quantity::Acceleration && other.axes() == 3 &&
               other.stream.name == sensor.stream.name && describePlace(other.role()) == describePlace(sensor.role());
    });
    if (sensor.axes() != 3 || accelerometer == sensors.end())
        fail("The vertical of {} is not known. It needs a vertical axis, or three axes and an accelerometer beside "
             "them.",
             sensor.title());
    Sensor gravity = *accelerometer;
    for (Channel& channel : gravity.stream.channels)
        channel.values = movingAverage(channel.values, std::size_t(5 * gravity.stream.rateHz));
    const Samples strength = magnitudeOf(gravity);
    return weightedSum(
        sensor, [&](std::size_t axis, std::size_t i) { return gravity.stream.channels[axis].values[i] / strength[i]; });
}

} // namespace

Parameter channelParameter(std::string help)
{
    return {.name = "channel", .title = "Channel", .kind = Parameter::Kind::Channel, .help = std::move(help)};
}

Parameter inputParameter()
{
    return {.name = "input",
            .title = "Input",
            .kind = Parameter::Kind::Choice,
            .choices = {"axis", "magnitude", "vertical", "sum"},
            .help = "The channel's own axis, or the magnitude, vertical or sum of its sensor's axes. "
                    "Automatic is the axis if a channel is chosen, and the magnitude if not."};
}

std::pair<Sensor, std::size_t> namedChannel(const MethodInput& input, const Parameters& parameters)
{
    if (auto found = findChannel(input.sensors, parameters.text("channel")))
        return std::move(*found);
    std::vector<std::string> names;
    for (const Sensor& sensor : input.sensors) {
        for (const Channel& channel : sensor.stream.channels)
            names.push_back(channel.name);
    }
    fail("There is no channel \"{}\". The channels are {}.", parameters.text("channel"), joined(names, ", "));
}

Signal chooseSignal(const MethodInput& input, const Parameters& parameters, const Need& need)
{
    const bool named = !parameters.isAutomatic("channel");
    const auto [sensor, axis] = named
                                    ? namedChannel(input, parameters)
                                    : std::pair(mountsFor(need, input.sensors).front().sensors.front(), std::size_t(0));
    const std::string kind = !parameters.isAutomatic("input") ? parameters.text("input") : named ? "axis" : "magnitude";
    const std::vector<Channel>& axes = sensor.stream.channels;
    if (kind == "axis" || (sensor.axes() == 1 && kind != "vertical"))
        return signalOf(sensor, axes[axis]);

    Channel derived{.name = sensor.title() + ", " + kind, .unit = sensor.unit(), .role = sensor.role()};
    if (kind == "magnitude") {
        derived.values = magnitudeOf(sensor);
    } else if (kind == "sum") {
        derived.values = weightedSum(sensor, [](std::size_t, std::size_t) { return 1.0; });
    } else {
        const auto vertical = std::ranges::find_if(axes, [](const Channel& channel) {
            return channel.role.axis == Axis::Vertical ||
                   (channel.role.quantity == Quantity::Force && channel.role.axis == Axis::Z);
        });
        derived.values = vertical != axes.end() ? vertical->values : verticalOf(sensor, input.sensors);
    }
    return signalOf(sensor, std::move(derived));
}

std::vector<std::string> coverageNotes(const Stream& stream, double windowS)
{
    std::vector<std::span<const double>> signals;
    for (const Channel& channel : stream.channels)
        signals.push_back(channel.values);
    std::size_t complete = 0;
    std::size_t longest = 0;
    for (const IndexRange& run : completeRuns(stream.stretches, signals)) {
        complete += run.size();
        longest = std::max(longest, run.size());
    }

    std::vector<std::string> notes;
    if (const double longestS = double(longest) / stream.rateHz; longestS < windowS)
        notes.push_back(say("There is no result: the longest unbroken stretch lasts {:.2f} s, which is shorter "
                            "than the {:.2f} s window.",
                            longestS, windowS));
    if (stream.stretches.size() > 1)
        notes.push_back(say("The recording has {}. No result spans one.", counted(stream.stretches.size() - 1, "gap")));
    if (complete < stream.size())
        notes.push_back(say("The input lacks {}. There is no result where one is needed.",
                            counted(stream.size() - complete, "sample")));
    return notes;
}

} // namespace fogscope
