#include "core/methods/raters/merge.h"

#include "core/base/translation.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace fogscope {
namespace {

/// Events closer than this meet: ELAN keeps whole milliseconds.
constexpr double meetS = 0.0025;
/// Where two of a rater's events meet, the later one is made to start this late, so that they stay two.
constexpr double seamS = 10 * sameMomentS;
/// The raters' tasks are the same if no more time than this lies in one's alone.
constexpr double sameTasksS = 0.5;

/// A value of an attribute: the vocabulary's word, and the text that an ELAN file gave for it.
using Value = std::pair<std::string, std::string>;

std::string attributeOf(const Event& event, const std::string& name)
{
    const auto found = event.attributes.find(name);
    return found != event.attributes.end() ? found->second : "";
}

void setValue(Event& event, const std::string& name, const Value& value)
{
    for (const auto& [key, text] : {Value(name, value.first), Value(name + "_text", value.second)}) {
        if (text.empty())
            event.attributes.erase(key);
        else
            event.attributes[key] = text;
    }
}

Value valueOf(const Event& event, const std::string& name)
{
    return {attributeOf(event, name), attributeOf(event, name + "_text")};
}

std::string shownValue(const Value& value)
{
    return value.second.empty() ? value.first : value.second;
}

/// The distinct values. A bare word is the same as that word with a text.
std::vector<Value> valuesAmong(const std::vector<const Event*>& events, const std::string& name)
{
    std::set<Value> values;
    for (const Event* event : events)
        values.insert(valueOf(*event, name));
    std::vector<Value> distinct;
    for (const Value& value : values) {
        if (!distinct.empty() && !value.first.empty() && distinct.back() == Value(value.first, ""))
            distinct.pop_back();
        distinct.push_back(value);
    }
    std::ranges::sort(distinct, {}, shownValue);
    return distinct;
}

Intervals markedTime(const AnnotationSet& set, const std::string& name, const Intervals& rated)
{
    Intervals marked = united(intervalsOf(set.events, name), -sameMomentS);
    for (std::size_t i = 1; i < marked.size(); ++i)
        marked[i].startS = std::max(marked[i].startS, marked[i - 1].endS + seamS);
    return intersected(marked, rated);
}

std::vector<const Event*> eventsIn(std::initializer_list<const AnnotationSet*> sets, const std::string& name,
                                   Interval time)
{
    const double marginS = std::min(meetS, time.durationS() / 4);
    std::vector<const Event*> found;
    for (const AnnotationSet* set : sets) {
        for (const Event& event : set->events) {
            if (event.label == name && event.time.overlaps({time.startS + marginS, time.endS - marginS}))
                found.push_back(&event);
        }
    }
    return found;
}

/// With the attributes that all its sources share, and all that any of their raters saw.
Event eventFrom(const std::vector<const Event*>& sources, const std::string& name, Interval time)
{
    Event event{.time = time, .label = name};
    if (!sources.empty())
        event.attributes = sources.front()->attributes;
    for (const Event* source : sources) {
        std::erase_if(event.attributes,
                      [&](const auto& entry) { return attributeOf(*source, entry.first) != entry.second; });
        if (!source->provenance)
            continue;
        Provenance& all = event.provenance ? *event.provenance : event.provenance.emplace();
        all.visible.insert(source->provenance->visible.begin(), source->provenance->visible.end());
        all.beganAsSuggestion = all.beganAsSuggestion || source->provenance->beganAsSuggestion;
    }
    return event;
}

bool describes(const AnnotationSet& set, const std::string& attribute)
{
    return std::ranges::any_of(set.events, [&](const Event& event) {
        return event.label == label::fog && valueOf(event, attribute) != Value();
    });
}

void addAgreed(const AnnotationSet& first, const AnnotationSet& second, const std::string& name, Interval time,
               std::vector<Event>& merged)
{
    const auto sources = eventsIn({&first, &second}, name, time);
    Event agreed = eventFrom(sources, name, time);
    for (const std::string attribute : {"type", "trigger"}) {
        std::vector<Value> values = name == label::fog ? valuesAmong(sources, attribute) : std::vector<Value>();
        // A rater who describes no freeze at all does not dispute the other's descriptions.
        const bool differs = values.size() > 1 && describes(first, attribute) && describes(second, attribute);
        std::erase(values, Value());
        if (!differs && values.size() == 1)
            setValue(agreed, attribute, values.front());
        if (!differs && values.size() <= 1)
            continue;
        setValue(agreed, attribute, {});
        Event& dispute = merged.emplace_back(Event{time, label::disputed, {{"of", name}, {"about", attribute}}});
        for (std::size_t i = 0; i < values.size(); ++i)
            setValue(dispute, fmt::format("choice{}", i + 1), values[i]);
    }
    merged.push_back(std::move(agreed));
}

Event disputedTime(const AnnotationSet& marker, const std::string& name, Interval time)
{
    const auto sources = eventsIn({&marker}, name, time);
    Event dispute = eventFrom(sources, label::disputed, time);
    dispute.attributes["of"] = name;
    for (const Event* source : sources) {
        if (source->time.startS < time.startS - meetS)
            dispute.attributes["joins_earlier"] = "yes";
        if (source->time.endS > time.endS + meetS)
            dispute.attributes["joins_later"] = "yes";
    }
    return dispute;
}

void mergeLabel(const AnnotationSet& first, const AnnotationSet& second, const std::string& name,
                const Intervals& rated, const MergeRule& rule, std::vector<Event>& merged)
{
    const std::array marked{markedTime(first, name, rated), markedTime(second, name, rated)};
    const Intervals both = intersected(marked[0], marked[1]);
    Intervals agreed = both;
    for (std::size_t rater = 0; rater < 2; ++rater) {
        for (const Interval& alone : subtracted(marked.at(rater), both)) {
            const Interval reach{alone.startS - seamS / 2, alone.endS + seamS / 2};
            const bool touches = std::ranges::any_of(both, [&](const Interval& time) { return time.overlaps(reach); });
            const bool isSliver = alone.durationS() <= meetS;
            if (!isSliver && (!touches || alone.durationS() > rule.toleranceS + sameMomentS))
                merged.push_back(disputedTime(rater == 0 ? first : second, name, alone));
            else if (touches && rule.includes)
                agreed.push_back(alone);
        }
    }
    for (const Interval& time : united(agreed))
        addAgreed(first, second, name, time, merged);
}

} // namespace

SharedTasks sharedTasks(const AnnotationSet& first, const AnnotationSet& second, Interval wholeTrial)
{
    const std::array times{intervalsOf(first.events, label::task), intervalsOf(second.events, label::task)};
    const AnnotationSet& giver = times[0].empty() ? second : first;
    SharedTasks shared{.rated = ratedTime(giver.events, wholeTrial)};
    std::ranges::copy_if(giver.events, std::back_inserter(shared.tasks),
                         [](const Event& event) { return event.label == label::task; });
    if (const double apartS = coveredS(subtracted(times[0], times[1])) + coveredS(subtracted(times[1], times[0]));
        apartS > sameTasksS)
        shared.warnings.push_back(
            say("The raters' tasks differ by {:.1f} s. Those of {} are used.", apartS, giver.rater));
    return shared;
}

std::vector<Event> mergeRaters(const AnnotationSet& first, const AnnotationSet& second, Interval wholeTrial,
                               const MergeRule& rule, const std::vector<std::string>& otherLabels)
{
    const SharedTasks shared = sharedTasks(first, second, wholeTrial);
    std::vector<Event> merged;
    merged.reserve(shared.tasks.size());
    for (const Event& task : shared.tasks)
        merged.push_back({task.time, task.label, task.attributes});
    mergeLabel(first, second, label::fog, shared.rated, rule, merged);
    for (const std::string& name : otherLabels) {
        if (name != label::fog && name != label::task)
            mergeLabel(first, second, name, shared.rated, rule, merged);
    }
    sortByTime(merged);
    EventId id = 0;
    for (Event& event : merged)
        event.id = ++id;
    return merged;
}

Dispute disputeOf(const Event& disputed)
{
    Dispute dispute{attributeOf(disputed, "of"), attributeOf(disputed, "about")};
    for (Value value; (value = valueOf(disputed, fmt::format("choice{}", dispute.choices.size() + 1))) != Value();)
        dispute.choices.push_back(shownValue(value));
    if (dispute.label.empty())
        dispute.label = label::fog;
    return dispute;
}

Settlement settleDispute(const std::vector<Event>& consensus, const Event& disputed, std::optional<std::size_t> choice)
{
    const Dispute dispute = disputeOf(disputed);
    Settlement settlement{{disputed.id}};
    if (!choice)
        return settlement;
    if (!dispute.attribute.empty()) {
        for (const Event& event : consensus) {
            if (event.label != dispute.label || !event.time.overlaps(disputed.time))
                continue;
            settlement.removed.push_back(event.id);
            setValue(settlement.added.emplace_back(event), dispute.attribute,
                     valueOf(disputed, fmt::format("choice{}", *choice + 1)));
        }
        return settlement;
    }
    Event accepted = disputed;
    accepted.label = dispute.label;
    accepted.attributes.erase("of");
    const bool joinsEarlier = accepted.attributes.erase("joins_earlier") > 0;
    const bool joinsLater = accepted.attributes.erase("joins_later") > 0;
    std::vector<const Event*> parts;
    for (const Event& event : consensus) {
        const bool meets = (joinsEarlier && std::abs(event.time.endS - disputed.time.startS) <= meetS) ||
                           (joinsLater && std::abs(event.time.startS - disputed.time.endS) <= meetS);
        if (event.label != dispute.label || !meets)
            continue;
        // What both raters said of the agreed part outweighs what one said of this.
        if (parts.empty()) {
            accepted.attributes = event.attributes;
            accepted.note = event.note;
        }
        accepted.time = {std::min(accepted.time.startS, event.time.startS),
                         std::max(accepted.time.endS, event.time.endS)};
        parts.push_back(&event);
        settlement.removed.push_back(event.id);
    }
    parts.push_back(&disputed);
    accepted.provenance = eventFrom(parts, accepted.label, accepted.time).provenance;
    settlement.added.push_back(std::move(accepted));
    return settlement;
}

} // namespace fogscope
