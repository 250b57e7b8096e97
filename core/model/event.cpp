#include "core/model/event.h"

#include <algorithm>

namespace fogscope {

Intervals intervalsOf(const std::vector<Event>& events, std::string_view label)
{
    Intervals intervals;
    for (const Event& event : events) {
        if (event.label == label)
            intervals.push_back(event.time);
    }
    return intervals;
}

std::vector<Event> eventsFrom(const Intervals& intervals, const std::string& label)
{
    std::vector<Event> events;
    for (const Interval& interval : intervals)
        events.push_back({.time = interval, .label = label});
    return events;
}

void sortByTime(std::vector<Event>& events)
{
    const auto order = [](const Event& event) { return std::pair(event.time.startS, event.id); };
    // Most lists are in order but for a few at the end.
    const auto rest = std::ranges::is_sorted_until(events, {}, order);
    std::ranges::stable_sort(rest, events.end(), {}, order);
    std::ranges::inplace_merge(events, rest, {}, order);
}

Intervals ratedTime(const std::vector<Event>& events, Interval wholeTrial)
{
    const Intervals tasks = united(intervalsOf(events, label::task));
    return tasks.empty() ? Intervals{wholeTrial} : tasks;
}

FreezeSummary summarizeFreezes(const std::vector<Event>& events, Interval wholeTrial)
{
    const Intervals rated = ratedTime(events, wholeTrial);
    const Intervals freezes = united(intervalsOf(events, label::fog), -sameMomentS);
    const auto isRated = [&](const Interval& freeze) {
        return std::ranges::any_of(rated, [&](const Interval& task) { return task.overlaps(freeze); });
    };
    return {.freezes = std::size_t(std::ranges::count_if(freezes, isRated)),
            .frozenS = coveredS(intersected(freezes, rated)),
            .ratedS = coveredS(rated)};
}

} // namespace fogscope
