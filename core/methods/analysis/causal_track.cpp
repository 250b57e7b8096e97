#include "core/methods/analysis/causal_track.h"

#include "core/base/error.h"
#include "core/model/units.h"

#include "core/base/text.h"
#include <algorithm>
#include <cmath>

namespace fogscope {
namespace {

/// What a method is given before the time that is wanted, for its windows, filters and scaling to settle.
constexpr double settlingS = 30;
/// The history is a whole number of these, so that a method's windows end at the moment and not up to a hop before it.
constexpr double longestHopS = 2;
/// A last row that is earlier than this is not that of a window which ends at the moment.
constexpr double longestDelayS = 20;

Stream inSiUnits(Stream track)
{
    Channel& channel = track.channels.front();
    const auto unit = findUnit(channel.unit);
    if (!unit)
        return track;
    std::vector<double> values(channel.values.begin(), channel.values.end());
    for (double& value : values)
        value *= unit->toSi;
    channel.values = std::move(values);
    channel.unit = std::ranges::find_if(knownUnits(), [&](const Unit& each) {
                       return each.quantity == unit->quantity && each.toSi == 1;
                   })->name;
    return track;
}

MethodInput inputWithin(const MethodInput& whole, Interval time)
{
    MethodInput part{.sensors = sensorsWithin(whole.sensors, time), .span = time};
    for (Event event : whole.events) {
        if (!event.time.overlaps(time))
            continue;
        event.time.endS = std::min(event.time.endS, time.endS);
        part.events.push_back(std::move(event));
    }
    std::ranges::copy_if(whole.strikeEdits, std::back_inserter(part.strikeEdits),
                         [&](const StrikeEdit& edit) { return time.contains(edit.timeS); });
    return part;
}

} // namespace

Stream wholeTrack(const TrackSource& source, const MethodInput& input, const Progress& progress)
{
    if (!source.method) {
        const auto found = findChannel(input.sensors, source.name);
        if (!found)
            fail("There is no channel {}. For a method's track, name the method too.", source.name);
        Stream track = found->first.stream;
        track.channels = {found->first.stream.channels[found->second]};
        return inSiUnits(std::move(track));
    }
    const Result result = runMethod(*source.method, input, source.parameters, progress);
    if (const auto track = result.track(source.name))
        return inSiUnits(*track);
    std::vector<std::string> names;
    for (const Stream& stream : result.tracks)
        std::ranges::transform(stream.channels, std::back_inserter(names), &Channel::name);
    fail("The method {} has no track {}. It has {}.", result.method, source.name, joined(names, ", "));
}

std::optional<Stream> trackUpTo(const TrackSource& source, const MethodInput& input, double momentS, double wantedS,
                                const Progress& progress)
{
    const double historyS =
        longestHopS *
        std::floor(std::min(wantedS + settlingS, momentS - input.span.startS) / longestHopS + sameMomentS);
    if (!(historyS > 0))
        return std::nullopt;
    const MethodInput past = inputWithin(input, {momentS - historyS, momentS});
    if (std::ranges::none_of(past.sensors,
                             [&](const Sensor& sensor) { return sensor.stream.span().endS > momentS - 0.1; }))
        return std::nullopt;
    Stream track = wholeTrack(source, past, progress);
    if (track.size() == 0 || momentS - track.timeS.back() > longestDelayS)
        return std::nullopt;
    std::vector<double> timeS(track.timeS.begin(), track.timeS.end());
    const double delayS = momentS - timeS.back();
    for (double& each : timeS)
        each += delayS;
    timeS.back() = momentS;
    track.timeS = std::move(timeS);
    return track;
}

} // namespace fogscope
