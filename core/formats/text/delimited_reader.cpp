#include "core/formats/text/delimited_reader.h"

#include "core/formats/foreign_files.h"
#include "core/formats/text/table_reader.h"
#include "core/formats/text/text_decoding.h"

namespace fogscope {
namespace {

class DelimitedReader : public TableReader {
public:
    std::string name() const override { return "delimited text"; }
    std::vector<std::string> extensions() const override { return {"csv", "tsv", "txt"}; }

    Recognition recognize(const std::filesystem::path& /*path*/, std::string_view head) const override
    {
        return !foreignKindOf(head) && decodeText(std::string(head)) ? Recognition::Possible : Recognition::No;
    }

protected:
    void complete(Recording& recording, const TablePlan& plan, const std::filesystem::path& /*path*/) const override
    {
        recording.simulated = plan.layout.preamble.find(simulatedMark) != std::string::npos;
    }
};

} // namespace

std::shared_ptr<const Reader> delimitedReader()
{
    return std::make_shared<DelimitedReader>();
}

} // namespace fogscope
