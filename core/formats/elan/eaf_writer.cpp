#include "core/formats/elan/eaf_writer.h"

#include "core/base/error.h"
#include "core/base/files.h"
#include "core/base/text.h"
#include "core/formats/elan/eaf_reader.h"
#include "core/formats/elan/tiers.h"
#include "core/formats/text/text_decoding.h"

#include <fmt/chrono.h>
#include <pugixml.hpp>

#include <algorithm>
#include <cmath>
#include <sstream>

namespace fogscope::elan {
namespace {

constexpr const char* plainTierType = "default-lt";
/// The schema's times are 32 bits of milliseconds.
constexpr double latestEafS = 4'294'967;

/// XML cannot hold control characters or bytes that are not UTF-8.
std::string xmlSafe(std::string text)
{
    std::ranges::replace_if(
        text, [](unsigned char c) { return c < ' ' && c != '\n' && c != '\t'; }, ' ');
    return decodeName(text);
}

pugi::xml_node addElement(pugi::xml_node parent, const char* name,
                          std::initializer_list<std::pair<const char*, std::string>> attributes = {})
{
    pugi::xml_node node = parent.append_child(name);
    for (const auto& [key, value] : attributes)
        node.append_attribute(key) = xmlSafe(value).c_str();
    return node;
}

/// ELAN opens a link as it is written, so nothing in it is percent-encoded.
void addMedia(pugi::xml_node header, const Media& media, const std::filesystem::path& folder)
{
    const std::string relative = absolutePath(media.path).lexically_proximate(absolutePath(folder)).generic_string();
    const std::string type = lowered(media.path.extension().string());
    pugi::xml_node node = addElement(header, "MEDIA_DESCRIPTOR",
                                     {{"MEDIA_URL", "file:///" + displayName(media.path)},
                                      {"MIME_TYPE", type == ".mp4"                      ? "video/mp4"
                                                    : type == ".mov"                    ? "video/quicktime"
                                                    : type == ".mpg" || type == ".mpeg" ? "video/mpeg"
                                                                                        : "video/*"},
                                      {"RELATIVE_MEDIA_URL", (relative.starts_with("../") ? "" : "./") + relative}});
    if (const long long originMs = std::llround(1000 * media.originS); originMs > 0)
        node.append_attribute("TIME_ORIGIN") = originMs;
}

/// ELAN's tiers hold no overlaps, so an annotation that overlaps another goes to a further tier.
std::vector<std::vector<Annotation>> withoutOverlaps(const std::vector<Annotation>& annotations)
{
    std::vector<std::vector<Annotation>> layers(1);
    for (const Annotation& annotation : annotations) {
        const auto free = std::ranges::find_if(layers, [&](const auto& layer) {
            return layer.empty() || layer.back().time.endS <= annotation.time.startS;
        });
        (free == layers.end() ? layers.emplace_back() : *free).push_back(annotation);
    }
    return layers;
}

class EafBuilder {
public:
    explicit EafBuilder(pugi::xml_node root) : m_root(root), m_timeOrder(root.append_child("TIME_ORDER")) {}

    void addTier(const std::string& name, const char* type, const std::string& rater,
                 const std::vector<Annotation>& annotations)
    {
        const std::string id = newTierId(name);
        const pugi::xml_node tier =
            addElement(m_root, "TIER", {{"TIER_ID", id}, {"LINGUISTIC_TYPE_REF", type}, {"ANNOTATOR", rater}});
        std::map<std::string, pugi::xml_node> dependents;
        for (const Annotation& annotation : annotations) {
            const std::string annotationId = newAnnotationId();
            const pugi::xml_node node = addAnnotation(tier, "ALIGNABLE_ANNOTATION", annotationId, annotation.value);
            m_slots.push_back({annotation.time.startS, node, "TIME_SLOT_REF1"});
            m_slots.push_back({annotation.time.endS, node, "TIME_SLOT_REF2"});
            for (const auto& [attribute, value] : annotation.attributes) {
                pugi::xml_node& dependent = dependents[attribute];
                if (!dependent)
                    dependent = addElement(m_root, "TIER",
                                           {{"TIER_ID", newTierId(fmt::format("{}.{}", id, attribute))},
                                            {"LINGUISTIC_TYPE_REF", attributeTierType},
                                            {"PARENT_REF", id},
                                            {"ANNOTATOR", rater}});
                addAnnotation(dependent, "REF_ANNOTATION", newAnnotationId(), value)
                    .append_attribute("ANNOTATION_REF") = annotationId.c_str();
            }
        }
    }

    /// Writes the time slots, which ELAN wants in order, and the tiers' types.
    void finish()
    {
        std::ranges::stable_sort(m_slots, {}, &Slot::timeS);
        std::size_t count = 0;
        for (Slot& slot : m_slots) {
            const std::string id = fmt::format("ts{}", ++count);
            addElement(m_timeOrder, "TIME_SLOT",
                       {{"TIME_SLOT_ID", id}, {"TIME_VALUE", std::to_string(std::llround(1000 * slot.timeS))}});
            slot.annotation.append_attribute(slot.attribute) = id.c_str();
        }
        for (const char* type : {plainTierType, ownLabelTierType})
            addElement(m_root, "LINGUISTIC_TYPE",
                       {{"LINGUISTIC_TYPE_ID", type}, {"TIME_ALIGNABLE", "true"}, {"GRAPHIC_REFERENCES", "false"}});
        addElement(m_root, "LINGUISTIC_TYPE",
                   {{"LINGUISTIC_TYPE_ID", attributeTierType},
                    {"TIME_ALIGNABLE", "false"},
                    {"CONSTRAINTS", "Symbolic_Association"},
                    {"GRAPHIC_REFERENCES", "false"}});
        addElement(
            m_root, "CONSTRAINT",
            {{"STEREOTYPE", "Symbolic_Association"}, {"DESCRIPTION", "1-1 association with a parent annotation"}});
    }

    std::size_t annotationCount() const { return m_annotations; }

private:
    struct Slot {
        double timeS;
        pugi::xml_node annotation;
        const char* attribute;
    };

    std::string newTierId(const std::string& name)
    {
        return m_tierIds.emplace_back(uniqueName(xmlSafe(name), m_tierIds));
    }
    std::string newAnnotationId() { return fmt::format("a{}", ++m_annotations); }

    static pugi::xml_node addAnnotation(pugi::xml_node tier, const char* kind, const std::string& id,
                                        const std::string& value)
    {
        pugi::xml_node node = addElement(tier.append_child("ANNOTATION"), kind, {{"ANNOTATION_ID", id}});
        node.append_child("ANNOTATION_VALUE").text() = xmlSafe(value).c_str();
        return node;
    }

    pugi::xml_node m_root;
    pugi::xml_node m_timeOrder;
    std::vector<Slot> m_slots;
    std::vector<std::string> m_tierIds;
    std::size_t m_annotations = 0;
};

std::vector<Event> onElansClock(const AnnotationSet& set, std::vector<std::string>& warnings)
{
    std::vector<Event> events;
    std::size_t cut = 0;
    for (Event event : set.events) {
        if (!(event.time.endS < latestEafS))
            fail("An event ends at {:.0f} s, which is later than an ELAN file can store.", event.time.endS);
        if (event.time.endS < 0.0005)
            continue;
        cut += event.time.startS <= -0.0005 ? 1 : 0;
        const double startMs = std::max(0.0, std::round(1000 * event.time.startS));
        event.time = {startMs / 1000, std::max(startMs + 1, std::round(1000 * event.time.endS)) / 1000};
        events.push_back(std::move(event));
    }
    if (cut > 0 || events.size() < set.events.size())
        warnings.push_back(say("ELAN cannot store times before 0, which is the start of the video if there is one. Of "
                               "the events of {}, {} cut to start there, and {} left out.",
                               set.rater, cut == 1 ? "1 was" : fmt::format("{} were", cut),
                               set.events.size() - events.size()));
    sortByTime(events);
    return events;
}

} // namespace

std::string toEaf(const std::vector<AnnotationSet>& sets, const std::vector<Media>& media,
                  const std::filesystem::path& folder, std::vector<std::string>& warnings)
{
    pugi::xml_document document;
    pugi::xml_node declaration = document.append_child(pugi::node_declaration);
    declaration.append_attribute("version") = "1.0";
    declaration.append_attribute("encoding") = "UTF-8";
    const pugi::xml_node root =
        addElement(document, "ANNOTATION_DOCUMENT",
                   {{"AUTHOR", "FogScope"},
                    {"DATE", fmt::format("{:%Y-%m-%dT%H:%M:%S}+00:00", fmt::gmtime(std::time(nullptr)))},
                    {"FORMAT", "3.0"},
                    {"VERSION", "3.0"},
                    {"xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance"},
                    {"xsi:noNamespaceSchemaLocation", "http://www.mpi.nl/tools/elan/EAFv3.0.xsd"}});
    const pugi::xml_node header = addElement(root, "HEADER", {{"MEDIA_FILE", ""}, {"TIME_UNITS", "milliseconds"}});
    for (const Media& one : media)
        addMedia(header, one, folder);

    EafBuilder builder(root);
    for (const AnnotationSet& set : sets) {
        for (const Tier& tier : tiersOfEvents(onElansClock(set, warnings))) {
            std::size_t count = 0;
            for (const std::vector<Annotation>& layer : withoutOverlaps(tier.annotations)) {
                const std::string name = ++count == 1 ? tier.name : fmt::format("{} #{}", tier.name, count);
                builder.addTier(sets.size() == 1 ? name : name + "@" + set.rater,
                                tier.keepsItsName ? ownLabelTierType : plainTierType, set.rater, layer);
            }
        }
    }
    builder.finish();
    addElement(header, "PROPERTY", {{"NAME", "lastUsedAnnotationId"}}).text() = builder.annotationCount();
    std::ostringstream text;
    document.save(text, "    ");
    return text.str();
}

std::vector<std::string> writeEaf(const Trial& trial, std::vector<AnnotationSet> sets,
                                  const std::filesystem::path& path)
{
    std::vector<std::string> warnings;
    std::vector<Media> media;
    const ClockMap clock = trial.videos.empty() ? ClockMap() : trial.videos.front().clock;
    for (const VideoSource& video : trial.videos) {
        if (const double originS = video.clock.toSource(clock.offsetS); originS > -0.0005)
            media.push_back({video.path, originS});
        else
            warnings.push_back(say("{} starts after the first video, which ELAN cannot show. It is not linked.",
                                   displayName(video.path)));
        if (!video.chapters.empty())
            warnings.push_back(say("ELAN cannot join chapters, so it shows only the first {:.1f} s of {}. Later marks "
                                   "are written at their times in the whole video.",
                                   video.chapters.front().clock.offsetS, displayName(video.path)));
    }
    for (AnnotationSet& set : sets) {
        for (Event& event : set.events)
            event.time = clock.toSource(event.time);
    }
    replaceFile(path, toEaf(sets, media, absolutePath(path).parent_path(), warnings));
    return warnings;
}

} // namespace fogscope::elan
