#include "core/formats/labels/markers.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/base/words.h"
#include "core/formats/labels/freeze_terms.h"
#include "core/formats/labels/label_answers.h"
#include "core/formats/labels/label_words.h"

#include <algorithm>
#include <map>
#include <set>

namespace fogscope {
namespace {

/// A freeze that is no longer than this was a marker of a moment.
constexpr double longestMomentS = 0.05;

/// The edge may stand in an event's note, in its label, or in the value of its tier.
std::optional<EdgeMarker> edgeOf(const Event& event)
{
    const auto found = event.attributes.find("value");
    const std::string value = found == event.attributes.end() ? "" : found->second;
    for (const std::string& text : {event.note, event.label, value, event.label + " " + value}) {
        // On a tier of other events, "start_walking" stays one of its annotations.
        if (auto marker = edgeMarkerIn(text); marker && (value.empty() || !labelNamed(marker->label).empty()))
            return marker;
    }
    return std::nullopt;
}

/// A start marker may also give a type or a trigger. Its own word "start" is not that trigger.
std::map<std::string, std::string> attributesOfStart(const Event& marker)
{
    std::map<std::string, std::string> attributes = marker.attributes;
    if (const auto value = attributes.extract("value"); value && termFor("trigger", value.mapped()) == "start") {
        attributes.erase("trigger");
        attributes.erase("trigger_text");
    }
    return attributes;
}

void warnOfLoneMarkers(const std::vector<const Event*>& lone, const std::string& fileName,
                       std::vector<std::string>& warnings)
{
    if (!lone.empty())
        warnings.push_back(
            say("{}: {} of a start or an end with no partner, kept as written. The first is at {:.3f} s.", fileName,
                counted(lone.size(), "marker"),
                std::ranges::min(lone, {}, [](const Event* event) { return event->time.startS; })->time.startS));
}

} // namespace

bool joinMarkers(std::vector<Event>& events, const std::string& fileName, std::vector<std::string>& warnings)
{
    sortByTime(events);
    std::map<std::string, std::vector<std::pair<const Event*, bool>>> byLabel;
    for (const Event& event : events) {
        if (const auto marker = edgeOf(event))
            byLabel[marker->label].emplace_back(&event, marker->isStart);
    }

    std::vector<Event> whole;
    std::set<const Event*> used;
    std::vector<const Event*> lone;
    for (auto& [label, markers] : byLabel) {
        // Where one event ends as the next starts, the end goes first.
        std::ranges::stable_sort(markers, {},
                                 [](const auto& each) { return std::pair(each.first->time.startS, each.second); });
        const bool hasEnds = std::ranges::any_of(markers, [](const auto& each) { return !each.second; });
        for (std::size_t i = 0; i < markers.size(); ++i) {
            const auto [event, isStart] = markers[i];
            if (isStart && i + 1 < markers.size() && !markers[i + 1].second) {
                const Event* end = markers[++i].first;
                whole.push_back({{event->time.startS, end->time.startS}, label, attributesOfStart(*event)});
                used.insert({event, end});
            } else if (!labelNamed(label).empty() && (hasEnds || event->time.durationS() <= longestMomentS)) {
                // With no end anywhere, a long "FOG start" is a start hesitation.
                lone.push_back(event);
            }
        }
    }
    warnOfLoneMarkers(lone, fileName, warnings);
    if (whole.empty())
        return false;
    std::ranges::copy_if(events, std::back_inserter(whole), [&](const Event& event) { return !used.contains(&event); });
    events = std::move(whole);
    sortByTime(events);
    return true;
}

void settleMarkers(Recording& recording, const ReadOptions& options, const std::string& fileName)
{
    std::set<std::string> answered;
    std::set<std::string> changes;
    for (AnnotationSet& set : recording.annotationSets) {
        if (joinMarkers(set.events, fileName, recording.warnings))
            changes.insert(markersAreJoined());
        for (Event& event : set.events) {
            if (!labelNamed(event.label).empty() && eventNamed(event.note, {}).label == event.label &&
                !hasAny(wordsOf(event.note), {"fog", "freezing"}))
                changes.insert(say("“{}” is read as {}", event.note, event.label));
            const auto answer = labelNamed(event.label).empty() ? answeredLabel(options, event.label) : std::nullopt;
            if (answer)
                answered.insert(event.label);
            if (answer && !answer->empty())
                event.note = std::exchange(event.label, *answer);
        }
    }
    for (const std::string& name : answered)
        offerLabelSettings(recording.settings, options, {fileName, name});
    std::ranges::copy(changes, std::back_inserter(recording.changedReadings));
}

void warnOfMomentaryFreezes(Recording& recording, const std::string& fileName)
{
    std::ptrdiff_t moments = 0;
    for (const AnnotationSet& set : recording.annotationSets)
        moments += std::ranges::count_if(set.events, [](const Event& event) {
            return event.label == label::fog && event.time.durationS() <= longestMomentS && !edgeOf(event);
        });
    if (moments > 0)
        recording.warnings.push_back(say("{}: {} no longer than {} s. Such a mark may only say when a freeze began.",
                                         fileName, moments == 1 ? "1 freeze is" : say("{} freezes are", moments),
                                         longestMomentS));
}

std::string markersAreJoined()
{
    return say("a start marker and its end marker are one event");
}

} // namespace fogscope
