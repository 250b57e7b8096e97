#include "core/formats/elan/tier_meanings.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/base/words.h"
#include "core/formats/labels/label_answers.h"
#include "core/formats/labels/label_words.h"

#include <algorithm>
#include <set>

namespace fogscope::elan {
namespace {

/// The label that a tier gives by its name alone, or an empty string.
std::string labelOfTier(const Tier& tier)
{
    return freezeAttributeNamed(tier.name).empty() ? labelNamed(tier.name) : label::fog;
}

/// Remarks, and the other tiers of FOGtool's template and of its merged files.
bool isKnownToHoldNoLabels(const Tier& tier)
{
    const Words words = wordsOf(tier.name);
    return hasAny(words, {"notes", "note", "comments", "comment", "remarks", "synchronization", "synchronisation",
                          "sync", "disagreed"}) ||
           hasAny({joined(words, "")}, {"lslevent", "gaitevent", "unexpectedmovements", "checkannotation"});
}

bool wasKnownTier(const Tier& tier)
{
    return hasAny({joined(wordsOf(tier.name), "")}, {"gaittask", "task", "fog", "fogtrigger", "fogagreedtrigger",
                                                     "fogtype", "fogagreedtype", "vol", "turn"}) &&
           tier.name.find_first_of("0123456789") == std::string::npos;
}

/// For each of a tier's values, the label that it is read as unless the user says otherwise. `stated` has the labels
/// that tiers give by their names.
std::map<std::string, std::string> assumedLabels(const Tier& tier, const std::set<std::string>& stated)
{
    const std::string named = labelOfTier(tier);
    const std::string mentioned = labelFor(tier.name);
    std::map<std::string, std::string> labels;
    for (const Annotation& annotation : tier.annotations) {
        const std::string& value = annotation.value;
        std::string label = named;
        if (named.empty() && !isKnownToHoldNoLabels(tier) && !edgeMarkerIn(tier.name) && !edgeMarkerIn(value)) {
            label = mentioned.empty() ? labelNamed(eventNamed(value, {}).label) : mentioned;
            label = stated.contains(label) ? "" : label;
        }
        if (labelNamed(tier.name) == label::fog && hasAny(wordsOf(value), {"vol", "voluntary"}) &&
            labelNamed(value) == label::vol)
            label = label::vol;
        // "None" on a tier of triggers is a freeze with no trigger.
        const bool isDenied = meansAbsent(value) && lowered(value) != "none" &&
                              freezeAttributeNamed(tier.name).empty() && named != label::task;
        labels[value] = isDenied ? "" : label;
    }
    return labels;
}

std::string doubtAbout(const Tier& tier, const std::map<std::string, std::string>& assumed, const std::string& fileName)
{
    if (!labelOfTier(tier).empty() || isKnownToHoldNoLabels(tier) || edgeMarkerIn(tier.name))
        return {};
    if (const std::string mentioned = labelFor(tier.name);
        !mentioned.empty() && std::ranges::any_of(assumed, [](const auto& entry) { return !entry.second.empty(); }))
        return say("{}: the tier {} is taken to mark {}.", fileName, tier.name, mentioned);
    const auto unknown = std::ranges::count_if(tier.annotations, [&](const Annotation& each) {
        return assumed.at(each.value).empty() && !meansAbsent(each.value) && !isOrdinaryActivity(each.value) &&
               !edgeMarkerIn(each.value);
    });
    return unknown == 0 ? ""
                        : say("{}: the tier {} is not understood, so no result counts its {}.", fileName, tier.name,
                              counted(std::size_t(unknown), "annotation"));
}

} // namespace

std::vector<Event> eventsOfUnknownTiers(const std::vector<Tier>& tiers, const std::string& fileName,
                                        const ReadOptions& options, AnnotationFile& file)
{
    std::set<std::string> stated;
    for (const Tier& tier : tiers) {
        if (!tier.annotations.empty() && !tier.keepsItsName)
            stated.insert(answeredLabel(options, tier.name).value_or(labelOfTier(tier)));
    }

    std::vector<Tier> understood;
    std::vector<std::string> ofFreezes;
    for (const Tier& tier : tiers) {
        file.tiers.push_back(tier.name);
        if (tier.keepsItsName && !hasLabelAnswer(options, tier.name)) {
            understood.push_back(tier);
            continue;
        }
        const auto assumed = assumedLabels(tier, stated);
        std::string doubt = doubtAbout(tier, assumed, fileName);
        const bool isAnswered = hasLabelAnswer(options, tier.name);
        if (labelNamed(tier.name) == label::fog && !tier.annotations.empty() && !isAnswered) {
            if (!ofFreezes.empty() && std::ranges::count(ofFreezes, tier.name) == 0)
                doubt = say("{}: the tiers {} and {} both mark FOG, and are taken as one rater's.", fileName,
                            ofFreezes.front(), tier.name);
            ofFreezes.push_back(tier.name);
        }
        if (!doubt.empty() || isAnswered)
            offerLabelSettings(file.settings, options, {fileName, tier.name, assumed, doubt});

        std::map<std::string, Tier> byLabel;
        for (const Annotation& annotation : tier.annotations) {
            const std::string label =
                answeredLabel(options, tier.name, annotation.value).value_or(assumed.at(annotation.value));
            const bool isAsNamed = label.empty() || label == labelOfTier(tier);
            const bool isDenial = label.empty() && !labelOfTier(tier).empty();
            byLabel
                .try_emplace(label, Tier{isDenial    ? "not " + tier.name
                                         : isAsNamed ? tier.name
                                                     : label,
                                         {},
                                         label.empty()})
                .first->second.annotations.push_back(annotation);
        }
        for (auto& [label, part] : byLabel) {
            if (!isAnswered && label != (wasKnownTier(tier) ? labelOfTier(tier) : ""))
                file.changedReadings.push_back(label.empty() ? say("denials on the tier {} are no events", tier.name)
                                                             : say("the tier {} gives {}", tier.name, label));
            understood.push_back(std::move(part));
        }
    }
    return eventsOfTiers(understood);
}

} // namespace fogscope::elan
