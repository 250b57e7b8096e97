#include "core/formats/elan/tiers.h"

#include "core/base/text.h"
#include "core/formats/labels/freeze_terms.h"
#include "core/formats/labels/label_words.h"

#include <algorithm>

namespace fogscope::elan {
namespace {

enum class TierKind { Other, Task, Fog, Trigger, Type, Vol, Turn, Notes };

TierKind kindOfTier(const Tier& tier)
{
    static const std::map<std::string, TierKind> kinds{{label::task, TierKind::Task},  {label::fog, TierKind::Fog},
                                                       {label::vol, TierKind::Vol},    {label::turn, TierKind::Turn},
                                                       {"trigger", TierKind::Trigger}, {"type", TierKind::Type}};
    const auto found = kinds.find(labelNamed(tier.name) + freezeAttributeNamed(tier.name));
    if (tier.keepsItsName || found == kinds.end())
        return lowered(tier.name) == "notes" ? TierKind::Notes : TierKind::Other;
    return found->second;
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
    return !text.empty() && termFor(attribute, text) == word ? text : usualSpelling(attribute, word);
}

Event eventOf(Annotation annotation, const std::string& label, const std::string& valueName)
{
    Event event{.time = annotation.time, .label = label, .note = takeAttribute(annotation, "note")};
    event.attributes = std::move(annotation.attributes);
    if (!annotation.value.empty() && (valueName != "value" || annotation.value != label))
        event.attributes[valueName] = annotation.value;
    return event;
}

std::vector<Event> freezesOfTiers(const std::vector<Tier>& tiers)
{
    std::vector<Event> freezes;
    for (const auto& [kind, valueName] :
         {std::pair{TierKind::Fog, "value"}, {TierKind::Trigger, "trigger_text"}, {TierKind::Type, "type_text"}}) {
        std::vector<Event> descriptions;
        for (const Tier& tier : tiers) {
            for (const Annotation& annotation :
                 kindOfTier(tier) == kind ? tier.annotations : std::vector<Annotation>()) {
                Event& event = descriptions.emplace_back(eventOf(annotation, label::fog, valueName));
                if (kind == TierKind::Fog)
                    takeAsTerm(event.attributes, annotation.value);
            }
        }
        describeFreezes(freezes, descriptions, valueName);
    }
    return freezes;
}

} // namespace

std::vector<Event> eventsOfTiers(const std::vector<Tier>& tiers)
{
    std::vector<Event> freezes = freezesOfTiers(tiers);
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
        mapToVocabulary(freeze);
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
        (tier == tiers.end() ? tiers.emplace_back(Tier{name, {}, name != label::vol && name != label::turn}) : *tier)
            .annotations.push_back(std::move(annotation));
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
