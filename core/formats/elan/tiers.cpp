#include "core/formats/elan/tiers.h"

#include "core/base/text.h"

#include <algorithm>
#include <array>
#include <set>

namespace fogscope::elan {
namespace {

enum class TierKind { Other, Task, Fog, Trigger, Type, Vol, Turn, Notes };

std::string squeezed(std::string_view text)
{
    std::string key = lowered(text);
    std::erase_if(key, [](char c) { return c == ' ' || c == '_' || c == '-'; });
    return key;
}

TierKind kindOfTier(const Tier& tier)
{
    static const std::map<std::string, TierKind> kinds{{"gaittask", TierKind::Task},
                                                       {"task", TierKind::Task},
                                                       {"fog", TierKind::Fog},
                                                       {"fogtrigger", TierKind::Trigger},
                                                       {"fogagreedtrigger", TierKind::Trigger},
                                                       {"fogtype", TierKind::Type},
                                                       {"fogagreedtype", TierKind::Type},
                                                       {"vol", TierKind::Vol},
                                                       {"turn", TierKind::Turn},
                                                       {"notes", TierKind::Notes}};
    const auto found = kinds.find(squeezed(tier.name));
    return found == kinds.end() ? TierKind::Other : found->second;
}

struct Term {
    std::string_view attribute;
    std::string_view word;
    /// As FOGtool's template spells it.
    std::string_view usual;
    /// What a value starts with, once it is squeezed and has lost any "fog".
    std::array<std::string_view, 5> starts;
};

constexpr std::array fogTerms{Term{"type", "trembling", "Trembling", {"trembl"}},
                              Term{"type", "shuffling", "Shuffling", {"shuffl"}},
                              Term{"type", "akinetic", "Akinesia", {"akine"}},
                              Term{"trigger", "turn", "FOG_Turn", {"turn", "360", "180", "90", "540"}},
                              Term{"trigger", "start", "FOG_SH", {"start", "sh=", "initiation"}},
                              Term{"trigger", "doorway", "FOG_Doorway", {"door"}},
                              Term{"trigger", "narrow", "FOG_Narrow", {"narrow"}},
                              Term{"trigger", "target", "FOG_Target", {"target", "destination"}},
                              Term{"trigger", "none", "FOG_notrig", {"notrig", "none"}}};

/// The one term that a value means. FOGtool joins two raters' values with a slash, and those may disagree.
const Term* termFor(std::string_view attribute, std::string_view value)
{
    std::set<const Term*> meant;
    for (std::size_t from = 0; from <= value.size();) {
        const std::size_t to = std::min(value.find('/', from), value.size());
        // The "=" lets a term ask for the whole value.
        const std::string key = squeezed(value.substr(from, to - from)) + "=";
        const std::string_view bare = std::string_view(key).substr(key.starts_with("fog") ? 3 : 0);
        const auto* term = std::ranges::find_if(fogTerms, [&](const Term& candidate) {
            return candidate.attribute == attribute && std::ranges::any_of(candidate.starts, [&](auto start) {
                       return !start.empty() && bare.starts_with(start);
                   });
        });
        if (bare != "notspecified=")
            meant.insert(term == fogTerms.end() ? nullptr : term);
        from = to + 1;
    }
    return meant.size() == 1 ? *meant.begin() : nullptr;
}

void mapToVocabulary(Event& event, const std::string& attribute)
{
    const auto text = event.attributes.find(attribute + "_text");
    const Term* term = text == event.attributes.end() ? nullptr : termFor(attribute, text->second);
    if (!term)
        return;
    event.attributes[attribute] = term->word;
    if (const std::string key = squeezed(text->second); key == term->word || key == squeezed(term->usual))
        event.attributes.erase(text);
}

std::string takeAttribute(Annotation& annotation, const std::string& name)
{
    auto entry = annotation.attributes.extract(name);
    return entry ? std::move(entry.mapped()) : "";
}

/// The value as it was read, unless the rater has changed the attribute since.
std::string takeFogValue(Annotation& annotation, const std::string& attribute)
{
    std::string word = takeAttribute(annotation, attribute);
    std::string text = takeAttribute(annotation, attribute + "_text");
    if (const Term* meant = termFor(attribute, text); !text.empty() && (meant ? meant->word : "") == word)
        return text;
    const auto* term = std::ranges::find(fogTerms, word, &Term::word);
    return term != fogTerms.end() && term->attribute == attribute ? std::string(term->usual) : word;
}

Event eventOf(Annotation annotation, const std::string& label, const std::string& valueName)
{
    Event event{.time = annotation.time, .label = label, .note = takeAttribute(annotation, "note")};
    event.attributes = std::move(annotation.attributes);
    if (!annotation.value.empty() && (valueName != "value" || annotation.value != label))
        event.attributes[valueName] = annotation.value;
    return event;
}

void addValue(std::string& values, const std::string& value)
{
    if (!value.empty() && values != value && !values.ends_with(" / " + value))
        values += (values.empty() ? "" : " / ") + value;
}

/// The freezes that an annotation describes: the one with exactly its times, or else all that it overlaps.
std::vector<Event*> freezesAt(std::span<Event> freezes, Interval time)
{
    std::vector<Event*> found;
    auto same = std::ranges::lower_bound(freezes, time.startS, {}, [](const Event& e) { return e.time.startS; });
    for (; same != freezes.end() && same->time.startS == time.startS; ++same) {
        if (same->time == time)
            return {&*same};
    }
    for (Event& freeze : freezes) {
        if (freeze.time.overlaps(time))
            found.push_back(&freeze);
    }
    return found;
}

/// Gives each annotation's value to the freezes that it describes. One that describes none is a freeze itself.
void addToFreezes(std::vector<Event>& freezes, const std::vector<Annotation>& annotations, const std::string& valueName)
{
    const std::size_t known = freezes.size();
    for (const Annotation& annotation : annotations) {
        const std::vector<Event*> described = freezesAt({freezes.data(), known}, annotation.time);
        for (Event* freeze : described) {
            if (!annotation.value.empty())
                addValue(freeze->attributes[valueName], annotation.value);
        }
        if (described.empty())
            freezes.push_back(eventOf(annotation, label::fog, valueName));
    }
    sortByTime(freezes);
}

} // namespace

std::vector<Event> eventsOfTiers(const std::vector<Tier>& tiers)
{
    std::map<TierKind, std::vector<Annotation>> byKind;
    for (const Tier& tier : tiers) {
        if (const TierKind kind = kindOfTier(tier); kind != TierKind::Other)
            std::ranges::copy(tier.annotations, std::back_inserter(byKind[kind]));
    }
    std::vector<Event> freezes;
    addToFreezes(freezes, byKind[TierKind::Fog], "value");
    addToFreezes(freezes, byKind[TierKind::Trigger], "trigger_text");
    addToFreezes(freezes, byKind[TierKind::Type], "type_text");

    std::vector<Event> events;
    for (const Tier& tier : tiers) {
        const TierKind kind = kindOfTier(tier);
        for (const Annotation& annotation : tier.annotations) {
            const auto noted = kind == TierKind::Notes ? freezesAt(freezes, annotation.time) : std::vector<Event*>();
            if (noted.size() == 1)
                addValue(noted.front()->note, annotation.value);
            else if (kind == TierKind::Task)
                events.push_back(eventOf(annotation, label::task, "name"));
            else if (kind == TierKind::Vol || kind == TierKind::Turn)
                events.push_back(eventOf(annotation, kind == TierKind::Vol ? label::vol : label::turn, "value"));
            else if (kind == TierKind::Other || kind == TierKind::Notes)
                events.push_back(eventOf(annotation, tier.name, "value"));
        }
    }
    for (Event& freeze : freezes) {
        mapToVocabulary(freeze, "type");
        mapToVocabulary(freeze, "trigger");
        events.push_back(std::move(freeze));
    }
    sortByTime(events);
    return events;
}

std::vector<Tier> tiersOfEvents(const std::vector<Event>& events)
{
    std::vector<Tier> tiers{{"Gait_Task"}, {"FOG_Trigger"}, {"FOG_Type"}};
    const auto add = [&](const std::string& name, Annotation annotation) {
        const auto tier = std::ranges::find(tiers, name, &Tier::name);
        (tier == tiers.end() ? tiers.emplace_back(Tier{name}) : *tier).annotations.push_back(std::move(annotation));
    };
    for (const Event& event : events) {
        Annotation annotation{.time = event.time, .attributes = event.attributes};
        if (!event.note.empty())
            annotation.attributes["note"] = event.note;
        if (event.label == label::fog) {
            add("FOG_Type", {event.time, takeFogValue(annotation, "type")});
            annotation.value = takeFogValue(annotation, "trigger");
            add("FOG_Trigger", std::move(annotation));
        } else {
            annotation.value = takeAttribute(annotation, event.label == label::task ? "name" : "value");
            if (annotation.value.empty() && (event.label == label::vol || event.label == label::turn))
                annotation.value = event.label;
            add(event.label == label::task ? "Gait_Task" : event.label, std::move(annotation));
        }
    }
    return tiers;
}

} // namespace fogscope::elan
