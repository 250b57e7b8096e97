#include "plugins/actigraph/actigraph_reader.h"

#include "core/base/files.h"
#include "plugins/actigraph/actigraph_files.h"

namespace fogscope {
namespace {

class ActigraphReader : public Reader {
public:
    std::string name() const override { return "ActiGraph"; }
    std::vector<std::string> extensions() const override { return {"gt3x", "agdc", "csv"}; }

    Recognition recognize(const std::filesystem::path& path, std::string_view head) const override
    {
        if (!head.starts_with(zipMark))
            return gt3x::csvReader().recognize(path, head);
        // A large part that comes first hides the names of the others.
        for (const char* part : {"log.bin", "activity.bin", "epoch.bin", "lux.bin", "firmware.bin", "gt3xplus.ico"}) {
            if (head.find(part) != std::string_view::npos)
                return Recognition::Certain;
        }
        return head.find("info.txt") != std::string_view::npos ? Recognition::Possible : Recognition::No;
    }

    Recording read(const std::filesystem::path& path, const ReadOptions& options,
                   const Progress& progress) const override
    {
        return isArchive(path) ? gt3x::readArchive(path, options, progress)
                               : gt3x::csvReader().read(path, options, progress);
    }

    Preview preview(const std::filesystem::path& path, const ReadOptions& options) const override
    {
        return isArchive(path) ? Preview() : gt3x::csvReader().preview(path, options);
    }

private:
    static constexpr std::string_view zipMark = "PK\3\4";

    static bool isArchive(const std::filesystem::path& path) { return readBytes(path, zipMark.size()) == zipMark; }
};

} // namespace

std::shared_ptr<const Reader> actigraphReader()
{
    return std::make_shared<ActigraphReader>();
}

} // namespace fogscope
