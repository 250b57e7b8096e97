#include "plugins/delsys/delsys_reader.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/formats/text/table_reader.h"
#include "plugins/delsys/discover.h"

namespace fogscope {
namespace {

struct StatedChannel {
    std::string unit;
    double samples = 0;
};

std::string_view textBetween(std::string_view line, std::string_view before, std::string_view after)
{
    const std::size_t at = line.find(before);
    line.remove_prefix(at == std::string_view::npos ? line.size() : at + before.size());
    return trimmed(line.substr(0, line.find(after)));
}

/// From lines such as "Label: ACC.X 1 Sampling frequency: 148 Number of points: 9546 start: 0 Unit: g Domain Unit: s".
std::map<std::string, StatedChannel> statedChannels(std::string_view preamble)
{
    std::map<std::string, StatedChannel> channels;
    while (!preamble.empty()) {
        const std::string_view line = preamble.substr(0, preamble.find_first_of("\r\n"));
        preamble.remove_prefix(std::min(preamble.size(), line.size() + 1));
        channels[std::string(textBetween(line, "Label:", "Sampling frequency:"))] = {
            std::string(textBetween(line, " Unit:", "Domain")),
            parseNumber(textBetween(line, "points:", "start:")).value_or(0)};
    }
    return channels;
}

class DelsysReader : public TableReader {
public:
    std::string name() const override { return "Delsys Trigno"; }
    std::vector<std::string> extensions() const override { return {"csv"}; }

    Recognition recognize(const std::filesystem::path& /*path*/, std::string_view head) const override
    {
        const std::string text = textOfHead(head);
        if (delsys::isDiscover(text))
            return Recognition::Certain;
        return text.starts_with("X[s]") || text.find("\nX[s]") != std::string::npos ? Recognition::Likely
                                                                                    : Recognition::No;
    }

    Recording read(const std::filesystem::path& path, const ReadOptions& options,
                   const Progress& progress) const override
    {
        return isFromDiscover(path) ? delsys::readDiscover(path, options, progress)
                                    : TableReader::read(path, options, progress);
    }

    Preview preview(const std::filesystem::path& path, const ReadOptions& options) const override
    {
        return isFromDiscover(path) ? Preview() : TableReader::preview(path, options);
    }

protected:
    void adjust(TablePlan& plan, std::string_view head, const std::filesystem::path& /*path*/) const override
    {
        plan.layout.preamble = head.substr(0, head.find("X[s]"));
        auto stated = statedChannels(plan.layout.preamble);
        for (std::size_t i = 0; i < plan.meanings.size(); ++i) {
            const std::string& name = plan.layout.names[i];
            plan.meanings[i] = name.ends_with("X[s]") ? ColumnMeaning{.kind = ColumnMeaning::Kind::Time, .unit = "s"}
                                                      : meaningOf(name, stated[name].unit);
        }
    }

    void complete(Recording& recording, const TablePlan& plan, const std::filesystem::path& path) const override
    {
        auto stated = statedChannels(plan.layout.preamble);
        for (const Stream& stream : recording.streams) {
            if (const double samples = stated[stream.channels.front().name].samples; samples > double(stream.size()))
                recording.warnings.push_back(
                    say("{} is shorter than its header says: it has {} of {} samples at {:.6g} Hz.", displayName(path),
                        stream.size(), samples, stream.rateHz));
        }
    }

private:
    static bool isFromDiscover(const std::filesystem::path& path)
    {
        return delsys::isDiscover(textOfHead(readBytes(path, 1 << 16)));
    }
};

} // namespace

std::shared_ptr<const Reader> delsysReader()
{
    return std::make_shared<DelsysReader>();
}

} // namespace fogscope
