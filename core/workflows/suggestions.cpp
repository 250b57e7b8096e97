#include "core/workflows/suggestions.h"

#include "core/base/text.h"

#include <algorithm>

namespace fogscope {
namespace {

bool isAnsweredBy(const Event& suggestion, const Event& mark)
{
    if (!mark.time.overlaps(suggestion.time))
        return false;
    // To call a suggested freeze a stop, or the reverse, answers it too.
    const auto isHalt = [](const Event& event) { return event.label == label::fog || event.label == label::vol; };
    return mark.label == suggestion.label ||
           (isHalt(mark) && isHalt(suggestion) &&
            coveredS(intersected({mark.time}, {suggestion.time})) >= suggestion.time.durationS() / 2);
}

} // namespace

std::vector<Event> pendingSuggestions(const Result& result, const std::vector<Event>& marks, Interval wholeTrial)
{
    const Intervals rated = ratedTime(marks, wholeTrial);
    std::vector<Event> pending = result.events;
    std::erase_if(pending, [&](const Event& suggestion) {
        return std::ranges::none_of(rated, [&](const Interval& task) { return task.overlaps(suggestion.time); }) ||
               std::ranges::any_of(marks, [&](const Event& mark) { return isAnsweredBy(suggestion, mark); });
    });
    return pending;
}

std::optional<double> probabilityOf(const Event& entry)
{
    const auto found = entry.attributes.find(suggestionProbability);
    return found != entry.attributes.end() ? parseNumber(found->second) : std::nullopt;
}

} // namespace fogscope
