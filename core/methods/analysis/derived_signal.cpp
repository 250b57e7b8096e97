#include "core/methods/analysis/derived_signal.h"

#include "core/base/error.h"
#include "core/dsp/filter.h"
#include "core/model/units.h"

#include <algorithm>
#include <cmath>
#include <functional>

namespace fogscope {
namespace {

std::pair<Sensor, std::size_t> requireChannel(const std::vector<Sensor>& sensors, const std::string& name)
{
    auto found = findChannel(sensors, name);
    if (!found)
        fail("This trial has no channel {}.", name);
    return std::move(*found);
}

std::vector<double> magnitudeOf(const Sensor& sensor)
{
    std::vector<double> values(sensor.stream.size());
    for (const Channel& axis : sensor.stream.channels)
        std::ranges::transform(values, axis.values, values.begin(),
                               [](double sum, double value) { return sum + value * value; });
    for (double& value : values)
        value = std::sqrt(value);
    return values;
}

/// The second channel, on the times and in the unit of the first.
Channel matchedTo(const Stream& first, const std::pair<Sensor, std::size_t>& second)
{
    Stream stream = second.first.stream;
    stream.channels = {second.first.stream.channels[second.second]};
    Channel channel = (stream.timeS.data() == first.timeS.data() ? stream : onTimesOf(first, stream)).channels.front();
    const std::string& unit = first.channels.front().unit;
    if (channel.unit == unit)
        return channel;
    const auto from = findUnit(channel.unit);
    const auto to = findUnit(unit);
    if (!from || !to || from->quantity != to->quantity)
        fail("{} and {} are in units that cannot be compared.", first.channels.front().name, channel.name);
    std::vector<double> values(channel.values.size());
    std::ranges::transform(channel.values, values.begin(), [&](double value) { return value * from->toSi / to->toSi; });
    return {channel.name, unit, channel.role, std::move(values)};
}

std::vector<double> bandFiltered(const Stream& stream, const Channel& channel, const DerivedSignal& signal)
{
    std::vector<double> values(stream.size(), missing);
    for (const IndexRange& run : completeRuns(stream.stretches, {channel.values})) {
        const auto given = run.of(channel.values);
        std::vector<double> kept = signal.lowPassHz > 0 ? lowPass(given, signal.lowPassHz, stream.rateHz)
                                                        : std::vector(given.begin(), given.end());
        if (signal.highPassHz > 0)
            std::ranges::transform(kept, lowPass(kept, signal.highPassHz, stream.rateHz), kept.begin(), std::minus());
        std::ranges::copy(kept, values.begin() + std::ptrdiff_t(run.begin));
    }
    return values;
}

} // namespace

Stream deriveSignal(const DerivedSignal& signal, const std::vector<Sensor>& sensors)
{
    using Kind = DerivedSignal::Kind;
    const auto [sensor, axis] = requireChannel(sensors, signal.first);
    Stream stream = sensor.stream;
    stream.channels = {sensor.stream.channels[axis]};
    if (signal.highPassHz >= std::min(stream.rateHz / 2, signal.lowPassHz > 0 ? signal.lowPassHz : stream.rateHz))
        fail("The filter would leave nothing: its lower edge must be under its upper edge, and under half the sample "
             "rate.");
    if (signal.kind == Kind::Magnitude) {
        stream.channels.front() = {say("magnitude"), sensor.unit(), {}, magnitudeOf(sensor)};
    } else if (signal.kind == Kind::Together) {
        stream.channels.push_back(matchedTo(stream, requireChannel(sensors, signal.second)));
    } else if (signal.kind == Kind::Difference) {
        std::vector<double> values(stream.size());
        std::ranges::transform(stream.channels.front().values,
                               matchedTo(stream, requireChannel(sensors, signal.second)).values, values.begin(),
                               std::minus());
        stream.channels.front() = {say("difference"), sensor.unit(), {}, std::move(values)};
    }
    for (Channel& channel : stream.channels) {
        if (signal.highPassHz > 0 || signal.lowPassHz > 0)
            channel.values = bandFiltered(stream, channel, signal);
    }
    return stream;
}

} // namespace fogscope
