#include "core/formats/elan/annotation_reader.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/formats/elan/annotation_files.h"

namespace fogscope {
namespace {

class AnnotationReader : public Reader {
public:
    std::string name() const override { return "ELAN files"; }
    bool givesFinishedEvents() const override { return true; }
    std::vector<std::string> extensions() const override { return {"eaf", "txt", "tsv", "csv"}; }

    Recognition recognize(const std::filesystem::path& path, std::string_view /*head*/) const override
    {
        return isAnnotationFile(path) ? Recognition::Likely : Recognition::No;
    }

    Recording read(const std::filesystem::path& path, const ReadOptions& options,
                   const Progress& /*progress*/) const override
    {
        AnnotationFile file = parseAnnotationFile(readBytes(path), path, options);
        for (AnnotationSet& set : file.sets) {
            set.imported = true;
            for (Event& event : set.events)
                event.time = {event.time.startS + file.originS, event.time.endS + file.originS};
        }
        return {.annotationSets = std::move(file.sets),
                .warnings = std::move(file.warnings),
                .onVideoClock = file.onVideoClock,
                .media = std::move(file.links),
                .settings = std::move(file.settings),
                .changedReadings = std::move(file.changedReadings)};
    }

    /// Shows the events as they are read, since an ELAN document has no rows.
    Preview preview(const std::filesystem::path& path, const ReadOptions& options) const override
    {
        constexpr std::size_t mostRows = 200;
        const AnnotationFile file = parseAnnotationFile(readBytes(path), path, options);
        Preview preview{.columns = file.tiers,
                        .rows = {{say("Start (s)"), say("End (s)"), say("Label"), say("Value")}},
                        .settings = file.settings};
        for (const AnnotationSet& set : file.sets) {
            for (const Event& event : std::span(set.events).first(std::min(set.events.size(), mostRows))) {
                std::vector<std::string> values;
                for (const auto& attribute : event.attributes)
                    values.push_back(attribute.second);
                preview.rows.push_back({fmt::format("{:.3f}", event.time.startS + file.originS),
                                        fmt::format("{:.3f}", event.time.endS + file.originS), event.label,
                                        joined(values, ", ")});
            }
        }
        return preview;
    }
};

} // namespace

std::shared_ptr<const Reader> annotationReader()
{
    return std::make_shared<AnnotationReader>();
}

} // namespace fogscope
