#include "core/store/clock_join.h"

#include "core/base/files.h"
#include "core/base/translation.h"

#include <fmt/core.h>

#include <cmath>

namespace fogscope {
namespace {

/// Recordings that are further apart than this are on clocks that were never set alike, or in different zones.
constexpr double longestPauseS = 20 * 60;

/// How much later `b` starts than `a`, if their clocks can be compared.
std::optional<double> laterByS(const Recording& a, const Recording& b)
{
    using Kind = ClockReading::Kind;
    if (!a.start || !b.start)
        return std::nullopt;
    const auto isWallClock = [](Kind kind) { return kind == Kind::TimeOfDay || kind == Kind::Local; };
    const double differenceS = b.start->seconds - a.start->seconds;
    if (a.start->kind == b.start->kind && a.start->kind != Kind::TimeOfDay)
        return differenceS;
    if (isWallClock(a.start->kind) && isWallClock(b.start->kind))
        return std::remainder(differenceS, 86400);
    return std::nullopt;
}

double lengthOfS(const Recording& recording)
{
    double endS = 0;
    for (const Stream& stream : recording.streams)
        endS = std::max(endS, stream.span().endS);
    return endS;
}

} // namespace

std::optional<std::string> joinByClock(const Trial& trial, RecordingSource& added)
{
    if (added.data->streams.empty())
        return std::nullopt;
    const std::string name = displayName(added.path);
    const RecordingSource* first = nullptr;
    std::string doubt;
    for (const RecordingSource& other : trial.recordings) {
        if (!other.data || other.data->streams.empty())
            continue;
        first = first ? first : &other;
        const std::optional<double> laterS = laterByS(*other.data, *added.data);
        // Two files that both count from 0 say nothing of each other.
        const bool isDevice = added.data->start.value_or(ClockReading()).kind == ClockReading::Kind::Device;
        if (!laterS && !isDevice && other.data->start.value_or(ClockReading()).kind != ClockReading::Kind::Device)
            doubt = " Only one of them says which time zone it is in.";
        if (!laterS || (isDevice && *laterS == 0))
            continue;
        const double pauseS = std::max(*laterS - lengthOfS(*other.data), -*laterS - lengthOfS(*added.data));
        if (pauseS <= (isDevice ? 0 : longestPauseS)) {
            added.clock.offsetS = other.clock.toTrial(*laterS);
            return say("By their clocks, {} starts {:.3f} s {} {}.", name, std::abs(*laterS),
                       *laterS < 0 ? "before" : "after", displayName(other.path));
        }
        doubt = say(" Their clocks are {:.0f} s apart, too far to align the files by.", std::abs(*laterS));
    }
    if (!first)
        return std::nullopt;
    added.clock.offsetS = first->clock.offsetS;
    return say("{} is taken to start at the same moment as {}.{}", name, displayName(first->path), doubt);
}

} // namespace fogscope
