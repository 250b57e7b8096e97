#include "core/methods/freeze_index/threshold.h"

#include "core/dsp/series.h"

#include <algorithm>
#include <cmath>

namespace fogscope {
namespace {

std::vector<double> indexWithin(const Stream& track, const Intervals& intervals)
{
    std::vector<double> values;
    for (const Interval& interval : united(intervals)) {
        const auto inside = indicesIn(track.timeS, interval).of(track.channels.front().values);
        values.insert(values.end(), inside.begin(), inside.end());
    }
    return present(values);
}

PersonalThreshold meanPlusSpread(const std::vector<double>& values, double deviations, const char* whyMissing)
{
    if (values.size() < 2)
        return {.whyMissing = whyMissing};
    return {.value = mean(values) + deviations * standardDeviation(values)};
}

double shareAbove(const std::vector<double>& values, double threshold)
{
    return double(std::ranges::count_if(values, [&](double value) { return value > threshold; })) /
           double(values.size());
}

} // namespace

double globalThreshold(const std::string& variant, const FreezeIndexDefinition& definition)
{
    const double published = publishedThreshold(variant);
    return std::isnan(published) ? definition.indexOfRatio(1.5) : published;
}

PersonalThreshold personalThreshold(const std::string& variant, const Stream& track, const std::vector<Event>& events,
                                    Interval wholeTrial)
{
    const Intervals freezes = intervalsOf(events, label::fog);
    const Intervals stops = intervalsOf(events, label::vol);
    const Intervals unfrozen = subtracted(ratedTime(events, wholeTrial), freezes);
    if (variant == "moore")
        return meanPlusSpread(indexWithin(track, stops), 0.1,
                              "Moore's personal threshold needs standing: mark a voluntary stop.");
    if (variant == "zach") {
        const Intervals walking = subtracted(subtracted(unfrozen, stops), intervalsOf(events, label::turn));
        return meanPlusSpread(indexWithin(track, walking), 2, "Zach's personal threshold needs some unmarked walking.");
    }
    if (variant == "bachlin") {
        const std::vector<double> frozen = indexWithin(track, freezes);
        const std::vector<double> other = indexWithin(track, unfrozen);
        if (frozen.empty() || other.empty())
            return {.whyMissing = "Bachlin's personal threshold needs a marked freeze and time without one."};
        const auto separation = [&](double level) { return shareAbove(frozen, level) - shareAbove(other, level); };
        return {.value = separation(3) > separation(1.5) ? 3 : 1.5};
    }
    return {.whyMissing = "This variant has no personal threshold."};
}

} // namespace fogscope
