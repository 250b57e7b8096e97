#include "core/model/dropouts.h"

#include "core/base/text.h"
#include "core/base/translation.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace fogscope {
namespace {

/// Whether little enough is missing between two samples at these times.
bool isShortDropout(double beforeS, double afterS, double rateHz)
{
    const double lost = std::round((afterS - beforeS) * rateHz) - 1;
    return std::max(lost, 1.0) <= longestBridgedS * rateHz + 0.01;
}

/// A stream's times with those of the lost samples put in.
struct FilledTimes {
    Samples timeS;
    std::vector<IndexRange> stretches;
    /// For each of the original stretches, where it starts now.
    std::vector<std::size_t> starts;
};

FilledTimes filledTimesOf(const Stream& stream)
{
    FilledTimes filled;
    std::vector<double> timeS;
    timeS.reserve(stream.size() + stream.stretches.size());
    for (const IndexRange& stretch : stream.stretches) {
        const double firstS = stream.timeS[stretch.begin];
        if (timeS.empty() || !isShortDropout(timeS.back(), firstS, stream.rateHz)) {
            filled.stretches.push_back({timeS.size()});
        } else {
            const double lastS = timeS.back();
            const long steps = std::lround((firstS - lastS) * stream.rateHz);
            for (long step = 1; step < steps; ++step)
                timeS.push_back(std::lerp(lastS, firstS, double(step) / double(steps)));
        }
        filled.starts.push_back(timeS.size());
        std::ranges::copy(stretch.of(stream.timeS), std::back_inserter(timeS));
        filled.stretches.back().end = timeS.size();
    }
    filled.timeS = std::move(timeS);
    return filled;
}

/// Moves a stream to the filled times, where its lost samples are missing values.
void spreadOver(const FilledTimes& filled, Stream& stream)
{
    for (Channel& channel : stream.channels) {
        std::vector<double> values(filled.timeS.size(), missing);
        for (std::size_t i = 0; i < stream.stretches.size(); ++i)
            std::ranges::copy(stream.stretches[i].of(channel.values),
                              values.begin() + std::ptrdiff_t(filled.starts[i]));
        channel.values = std::move(values);
    }
    stream.timeS = filled.timeS;
    stream.stretches = filled.stretches;
}

void fillMissing(const Stream& stream, Channel& channel, Intervals& bridged)
{
    std::vector<double> values;
    for (const IndexRange& stretch : stream.stretches) {
        const double* given = channel.values.data();
        for (const IndexRange& hole : runsWhere(stretch, [given](std::size_t i) { return std::isnan(given[i]); })) {
            if (hole.begin == stretch.begin || hole.end == stretch.end)
                continue;
            const double beforeS = stream.timeS[hole.begin - 1];
            const double afterS = stream.timeS[hole.end];
            if (!isShortDropout(beforeS, afterS, stream.rateHz))
                continue;
            if (values.empty())
                values.assign(channel.values.begin(), channel.values.end());
            for (std::size_t i = hole.begin; i < hole.end; ++i)
                values[i] = std::lerp(given[hole.begin - 1], given[hole.end],
                                      double(i + 1 - hole.begin) / double(hole.size() + 1));
            bridged.push_back({stream.timeS[hole.begin], afterS});
        }
    }
    if (!values.empty())
        channel.values = std::move(values);
}

} // namespace

std::vector<IndexRange> bridgedStretches(const Stream& stream)
{
    std::vector<IndexRange> stretches;
    for (const IndexRange& stretch : stream.stretches) {
        if (stretches.empty() ||
            !isShortDropout(stream.timeS[stretch.begin - 1], stream.timeS[stretch.begin], stream.rateHz))
            stretches.push_back(stretch);
        stretches.back().end = stretch.end;
    }
    return stretches;
}

std::optional<std::string> Bridging::note() const
{
    if (dropouts == 0)
        return std::nullopt;
    return say(
        "Bridged {} of up to {} s in the sensors, {:.2f} s in all, by straight lines. Longer gaps are not bridged.",
        counted(dropouts, "dropout"), longestBridgedS, totalS);
}

Bridging bridgeDropouts(std::vector<Sensor>& sensors, const std::function<bool(const Sensor&)>& isWanted)
{
    // The originals are kept, so that the addresses by which their times are known stay theirs.
    std::map<const double*, std::pair<Samples, FilledTimes>> byTimes;
    Intervals bridged;
    for (Sensor& sensor : sensors) {
        if (!isWanted(sensor))
            continue;
        Stream& stream = sensor.stream;
        if (bridgedStretches(stream).size() < stream.stretches.size()) {
            auto& [original, filled] = byTimes[stream.timeS.data()];
            if (original.empty()) {
                original = stream.timeS;
                filled = filledTimesOf(stream);
            }
            spreadOver(filled, stream);
        }
        for (Channel& channel : stream.channels)
            fillMissing(stream, channel, bridged);
    }
    bridged = united(std::move(bridged));
    return {bridged.size(), coveredS(bridged)};
}

} // namespace fogscope
