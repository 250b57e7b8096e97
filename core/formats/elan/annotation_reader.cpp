#include "core/formats/elan/annotation_reader.h"

#include "core/base/files.h"
#include "core/formats/elan/annotation_files.h"

namespace fogscope {
namespace {

class AnnotationReader : public Reader {
public:
    std::string name() const override { return "ELAN files"; }
    std::vector<std::string> extensions() const override { return {"eaf", "txt", "tsv", "csv"}; }

    Recognition recognize(const std::filesystem::path& path, std::string_view /*head*/) const override
    {
        return isAnnotationFile(path) ? Recognition::Likely : Recognition::No;
    }

    Recording read(const std::filesystem::path& path, const ReadOptions& /*options*/,
                   const Progress& /*progress*/) const override
    {
        AnnotationFile file = parseAnnotationFile(readBytes(path), path);
        for (AnnotationSet& set : file.sets) {
            set.imported = true;
            for (Event& event : set.events)
                event.time = {event.time.startS + file.originS, event.time.endS + file.originS};
        }
        return {.annotationSets = std::move(file.sets),
                .warnings = std::move(file.warnings),
                .onVideoClock = file.onVideoClock};
    }
};

} // namespace

std::shared_ptr<const Reader> annotationReader()
{
    return std::make_shared<AnnotationReader>();
}

} // namespace fogscope
