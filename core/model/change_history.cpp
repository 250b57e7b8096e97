#include "core/model/change_history.h"

#include "core/base/text.h"

#include <fmt/chrono.h>

#include <algorithm>

namespace fogscope {
namespace {

std::string timesText(const Event& event)
{
    return fmt::format("{:.3f}–{:.3f}", event.time.startS, event.time.endS);
}

void describeEdit(const Event& before, const Event& after, std::vector<std::string>& parts)
{
    const std::string name = before.label + " " + timesText(before);
    if (before.label != after.label)
        parts.push_back(fmt::format("relabelled {} as {}", name, after.label));
    if (timesText(before) != timesText(after))
        parts.push_back(fmt::format("moved {} to {}", name, timesText(after)));
    if (before.attributes != after.attributes) {
        std::vector<std::string> values;
        for (const auto& [key, value] : after.attributes)
            values.push_back(fmt::format("{} {}", key, value));
        parts.push_back(fmt::format("described {}: {}", name, values.empty() ? "nothing" : joined(values, ", ")));
    }
    if (before.note != after.note)
        parts.push_back("changed the note on " + name);
}

/// Whether a line only carries on the one before: the same, or the same but for what is being typed.
bool carriesOn(const std::string& earlier, const std::string& later)
{
    if (later.starts_with("changed the note"))
        return earlier == later;
    return later.starts_with("described") && later.size() == earlier.size() + 1 && later.starts_with(earlier);
}

} // namespace

std::string describeChange(const AnnotationSet& before, const AnnotationSet& after)
{
    // What is the same at both ends of the lists needs no looking up.
    const auto [oldFrom, newFrom] = std::ranges::mismatch(before.events, after.events);
    auto oldTo = before.events.end();
    auto newTo = after.events.end();
    while (oldTo != oldFrom && newTo != newFrom && *(oldTo - 1) == *(newTo - 1)) {
        --oldTo;
        --newTo;
    }
    std::map<EventId, const Event*> gone;
    for (const Event& event : std::span(oldFrom, oldTo))
        gone[event.id] = &event;
    std::vector<std::string> parts;
    for (const Event& event : std::span(newFrom, newTo)) {
        if (const auto earlier = gone.extract(event.id); earlier.empty())
            parts.push_back(fmt::format("marked {} {}", event.label, timesText(event)));
        else if (*earlier.mapped() != event)
            describeEdit(*earlier.mapped(), event, parts);
    }
    for (const auto& entry : gone)
        parts.push_back(fmt::format("deleted {} {}", entry.second->label, timesText(*entry.second)));
    if (before.strikeEdits != after.strikeEdits)
        parts.emplace_back("corrected heel strikes");
    if (before.transitionEdits != after.transitionEdits)
        parts.emplace_back("changed a transition interval");
    if (before.finished != after.finished)
        parts.emplace_back(after.finished ? "finished the trial" : "reopened the trial");
    return joined(parts, "; ");
}

void recordChange(AnnotationSet& set, const std::string& who, const std::string& what,
                  std::chrono::system_clock::time_point when)
{
    if (what.empty())
        return;
    if (!set.history.empty() && set.history.back().who == who && carriesOn(set.history.back().what, what))
        set.history.pop_back();
    set.history.push_back(
        {fmt::format("{:%Y-%m-%dT%H:%M:%S}Z", fmt::gmtime(std::chrono::system_clock::to_time_t(when))), who, what});
}

} // namespace fogscope
