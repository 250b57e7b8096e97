#include "core/formats/elan/eaf_reader.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/formats/elan/media_links.h"
#include "core/formats/elan/tier_meanings.h"
#include "core/formats/elan/tiers.h"
#include "core/formats/labels/label_words.h"
#include "core/formats/limits.h"
#include "core/formats/xml.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>

namespace fogscope::elan {
namespace {

/// Works out the time of every annotation: from its slots, or from its share of its parent's.
class AnnotationTimes {
public:
    AnnotationTimes(pugi::xml_node root, const std::string& fileName) : m_fileName(fileName)
    {
        for (const pugi::xml_node slot : root.child("TIME_ORDER").children("TIME_SLOT")) {
            const pugi::xml_attribute value = slot.attribute("TIME_VALUE");
            const double ms = parseNumber(trimmed(value.value())).value_or(missing);
            if (value && !(std::abs(ms) < 1e13))
                fail("{}: the time slot {} is not a number of milliseconds.", fileName,
                     slot.attribute("TIME_SLOT_ID").value());
            m_slotS[slot.attribute("TIME_SLOT_ID").value()] = ms / 1000;
        }
    }

    /// Call it for a parent before its dependent tiers. An annotation whose time is not known has NaN.
    std::vector<std::pair<pugi::xml_node, Interval>> of(pugi::xml_node tier)
    {
        std::vector<pugi::xml_node> aligned;
        std::map<std::string_view, std::vector<pugi::xml_node>> byParent;
        for (const pugi::xml_node wrapper : tier.children("ANNOTATION")) {
            if (const pugi::xml_node node = wrapper.child("ALIGNABLE_ANNOTATION"))
                aligned.push_back(node);
            else if (const pugi::xml_node dependent = wrapper.child("REF_ANNOTATION"))
                byParent[dependent.attribute("ANNOTATION_REF").value()].push_back(dependent);
        }
        placeUnalignedSlots(aligned);

        std::vector<std::pair<pugi::xml_node, Interval>> timed;
        timed.reserve(aligned.size());
        for (const pugi::xml_node node : aligned)
            timed.emplace_back(node, Interval{slotS(node, "TIME_SLOT_REF1"), slotS(node, "TIME_SLOT_REF2")});
        for (const auto& [parentId, nodes] : byParent) {
            const auto found = m_times.find(parentId);
            const Interval whole = found == m_times.end() ? Interval{missing, missing} : found->second;
            const auto count = double(nodes.size());
            for (std::size_t i = 0; i < nodes.size(); ++i)
                timed.emplace_back(nodes[i], Interval{std::lerp(whole.startS, whole.endS, double(i) / count),
                                                      std::lerp(whole.startS, whole.endS, double(i + 1) / count)});
        }
        for (const auto& [node, time] : timed)
            m_times[node.attribute("ANNOTATION_ID").value()] = time;
        return timed;
    }

private:
    double& slotS(pugi::xml_node annotation, const char* which)
    {
        const auto found = m_slotS.find(annotation.attribute(which).value());
        if (found == m_slotS.end())
            fail("{}: the annotation {} names a time slot that is not there.", m_fileName,
                 annotation.attribute("ANNOTATION_ID").value());
        return found->second;
    }

    /// Slots with no time lie evenly between their neighbours, as ELAN shows them.
    void placeUnalignedSlots(const std::vector<pugi::xml_node>& annotations)
    {
        std::vector<double*> waiting;
        double lastS = missing;
        for (const pugi::xml_node annotation : annotations) {
            for (const char* which : {"TIME_SLOT_REF1", "TIME_SLOT_REF2"}) {
                double& timeS = slotS(annotation, which);
                if (std::isnan(timeS)) {
                    if (waiting.empty() || waiting.back() != &timeS)
                        waiting.push_back(&timeS);
                    continue;
                }
                for (std::size_t i = 0; i < waiting.size(); ++i)
                    *waiting[i] = lastS + (timeS - lastS) * double(i + 1) / double(waiting.size() + 1);
                waiting.clear();
                lastS = timeS;
            }
        }
    }

    const std::string& m_fileName;
    std::unordered_map<std::string_view, double> m_slotS;
    std::unordered_map<std::string_view, Interval> m_times;
};

std::vector<pugi::xml_node> parentsFirst(pugi::xml_node root, const std::string& fileName)
{
    std::vector<pugi::xml_node> tiers(root.children("TIER").begin(), root.children("TIER").end());
    if (tiers.size() > limits::columns)
        fail("{} has more than {} tiers, which is the limit.", fileName, limits::columns);
    std::map<std::string_view, std::string_view> parents;
    for (const pugi::xml_node tier : tiers) {
        if (const pugi::xml_attribute parent = tier.attribute("PARENT_REF"))
            parents[tier.attribute("TIER_ID").value()] = parent.value();
    }
    std::map<pugi::xml_node, std::size_t> depths;
    for (const pugi::xml_node tier : tiers) {
        for (std::string_view id = tier.attribute("TIER_ID").value(); parents.contains(id); id = parents.at(id)) {
            if (++depths[tier] > limits::nesting)
                fail("{}: its tiers depend on each other in a circle, or more than {} deep.", fileName,
                     limits::nesting);
        }
    }
    std::ranges::stable_sort(tiers, {}, [&](pugi::xml_node tier) { return depths[tier]; });
    return tiers;
}

/// A tier "NAME #2@RATER" continues the tier NAME for one of several raters. Returns NAME and RATER.
std::pair<std::string, std::string> nameAndRater(pugi::xml_node tier)
{
    std::string name = tier.attribute("TIER_ID").value();
    std::string rater = tier.attribute("ANNOTATOR").value();
    if (!rater.empty() && name.ends_with("@" + rater))
        name.resize(name.size() - rater.size() - 1);
    else
        rater.clear();
    if (const std::size_t mark = name.rfind(" #"); mark != std::string::npos && parseNumber(name.substr(mark + 2)))
        name.resize(mark);
    return {std::string(trimmed(name)), rater};
}

void readMedia(pugi::xml_node header, AnnotationFile& file)
{
    for (const pugi::xml_node media : header.children("MEDIA_DESCRIPTOR")) {
        const pugi::xml_attribute relative = media.attribute("RELATIVE_MEDIA_URL");
        file.link({pathOfLink((relative ? relative : media.attribute("MEDIA_URL")).value()),
                   double(media.attribute("TIME_ORIGIN").as_llong()) / 1000});
    }
}

} // namespace

AnnotationFile parseEaf(std::string bytes, const std::string& fileName, const ReadOptions& options)
{
    pugi::xml_document document;
    parseXml(document, bytes, fileName);
    const pugi::xml_node root = document.child("ANNOTATION_DOCUMENT");
    if (!root)
        fail("{} is XML, but not an ELAN document.", fileName);
    if (const std::string units = root.child("HEADER").attribute("TIME_UNITS").as_string("milliseconds");
        units != "milliseconds")
        fail("{} counts time in {}. Save it again with ELAN, which writes milliseconds.", fileName, units);

    AnnotationFile file{.onVideoClock = true};
    readMedia(root.child("HEADER"), file);
    AnnotationTimes times(root, fileName);
    std::map<std::string, std::vector<Tier>> byRater;
    std::unordered_map<std::string_view, Annotation*> byId;
    std::string annotator;
    std::size_t untimed = 0;
    for (const pugi::xml_node node : parentsFirst(root, fileName)) {
        const auto timed = times.of(node);
        const auto [name, rater] = nameAndRater(node);
        if (std::string_view(node.attribute("LINGUISTIC_TYPE_REF").value()) == attributeTierType) {
            const std::string id = node.attribute("TIER_ID").value();
            const std::size_t prefix = std::string_view(node.attribute("PARENT_REF").value()).size() + 1;
            for (const auto& entry : timed) {
                if (const auto parent = byId.find(entry.first.attribute("ANNOTATION_REF").value());
                    parent != byId.end())
                    parent->second->attributes[id.substr(std::min(prefix, id.size()))] =
                        entry.first.child_value("ANNOTATION_VALUE");
            }
            continue;
        }
        if (rater.empty() && annotator.empty() && labelFor(name) == label::fog)
            annotator = trimmed(node.attribute("ANNOTATOR").value());
        const bool isOwnLabel = std::string_view(node.attribute("LINGUISTIC_TYPE_REF").value()) == ownLabelTierType;
        std::vector<Annotation>& annotations = byRater[rater].emplace_back(Tier{name, {}, isOwnLabel}).annotations;
        // Reserved, so that the pointers to them last.
        annotations.reserve(timed.size());
        for (const auto& [source, time] : timed) {
            if (time.durationS() > 0)
                byId[source.attribute("ANNOTATION_ID").value()] = &annotations.emplace_back(
                    Annotation{time, std::string(trimmed(source.child_value("ANNOTATION_VALUE")))});
            else
                ++untimed;
        }
    }
    if (untimed > 0)
        file.warnings.push_back(
            say("{}: {} with no time or no length left out.", fileName, counted(untimed, "annotation")));
    for (const auto& [rater, tiers] : byRater)
        file.sets.push_back({rater.empty() ? annotator : rater, eventsOfUnknownTiers(tiers, fileName, options, file)});
    return file;
}

} // namespace fogscope::elan
