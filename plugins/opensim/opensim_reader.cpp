#include "plugins/opensim/opensim_reader.h"

#include "core/base/text.h"
#include "core/formats/text/text_decoding.h"
#include "plugins/opensim/opensim_files.h"

namespace fogscope {
namespace opensim {

bool endsHeader(std::string_view line)
{
    line = trimmed(line);
    return lowered(line.substr(0, line.find_last_not_of(',') + 1)) == "endheader";
}

void splitAtAny(Row& row, std::string_view marks)
{
    row.cells.clear();
    for (std::size_t from = row.text.find_first_not_of(marks); from != std::string_view::npos;) {
        const std::size_t to = row.text.find_first_of(marks, from);
        row.cells.push_back(row.text.substr(from, to - from));
        from = row.text.find_first_not_of(marks, to);
    }
}

bool hasSpacesBetween(const Row& row)
{
    return std::ranges::any_of(row.cells,
                               [](std::string_view cell) { return cell.find(' ') != std::string_view::npos; });
}

bool isCutRow(const Row& row, std::size_t rowsBefore, double statedRows)
{
    return !row.terminated && double(rowsBefore + 1) < statedRows;
}

} // namespace opensim

namespace {

bool startsAsMarkerFile(std::string_view text)
{
    return trimmed(text).starts_with("PathFileType");
}

bool hasStorageHeader(std::string_view text)
{
    RowScanner scanner(text, '\t');
    for (Row row; scanner.next(row);) {
        if (opensim::endsHeader(row.text))
            return true;
    }
    return false;
}

class OpensimReader : public Reader {
public:
    std::string name() const override { return "OpenSim"; }
    std::vector<std::string> extensions() const override { return {"mot", "sto", "trc"}; }

    Recognition recognize(const std::filesystem::path& /*path*/, std::string_view head) const override
    {
        const auto decoded = decodeText(std::string(head));
        return decoded && (startsAsMarkerFile(decoded->text) || hasStorageHeader(decoded->text)) ? Recognition::Certain
                                                                                                 : Recognition::No;
    }

    Recording read(const std::filesystem::path& path, const ReadOptions& options,
                   const Progress& progress) const override
    {
        RowInput input(path, options, progress.part(0, 0.95));
        Recording recording = startsAsMarkerFile(input.head()) ? opensim::readMarkers(input, path, options)
                                                               : opensim::readStorage(input, path, options);
        std::ranges::copy(input.warnings(), std::back_inserter(recording.warnings));
        return recording;
    }
};

} // namespace

std::shared_ptr<const Reader> opensimReader()
{
    return std::make_shared<OpensimReader>();
}

} // namespace fogscope
