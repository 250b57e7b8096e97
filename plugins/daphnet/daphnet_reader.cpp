#include "plugins/daphnet/daphnet_reader.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/formats/text/label_columns.h"
#include "core/formats/text/row_scanner.h"
#include "core/formats/text/table_time.h"
#include "core/formats/text/text_decoding.h"

#include <algorithm>
#include <cmath>

namespace fogscope {
namespace {

constexpr std::size_t columnCount = 11;
constexpr std::array daphnetSites{std::pair{"ankle", Site::Shank}, std::pair{"thigh", Site::Thigh},
                                  std::pair{"trunk", Site::Trunk}};
constexpr std::array daphnetAxes{Axis::Forward, Axis::Vertical, Axis::Lateral};

bool isLabelCode(double value)
{
    return value == 0 || value == 1 || value == 2;
}

bool isDaphnetRow(const Row& row)
{
    const auto isWhole = [](std::string_view cell) {
        const auto value = parseNumber(cell);
        return value && *value == std::floor(*value);
    };
    return row.filledWidth() == columnCount &&
           std::all_of(row.cells.begin(), row.cells.begin() + columnCount, isWhole) &&
           isLabelCode(*parseNumber(row.cells[columnCount - 1]));
}

/// The layout, if the text has no header and most of its first rows are eleven whole numbers that end in a label.
std::optional<TableLayout> daphnetLayout(std::string_view text)
{
    auto layout = detectLayout(text.substr(0, 1 << 16));
    if (!layout || layout->names.size() >= columnCount)
        return std::nullopt;
    int balance = 0;
    RowScanner scanner(text, layout->delimiter);
    for (Row row; scanner.next(row) && row.line < layout->firstDataLine + 50;) {
        if (row.line >= layout->firstDataLine && !row.isBlank())
            balance += isDaphnetRow(row) ? 1 : -1;
    }
    return balance >= 0 ? layout : std::nullopt;
}

/// Daphnet's files are named for the subject and the run, as in S02R01.
std::string subjectIn(const std::string& stem)
{
    const bool fits = stem.size() >= 6 && stem[0] == 'S' && stem[3] == 'R' && parseNumber(stem.substr(1, 2));
    return fits ? stem.substr(0, 3) : "";
}

class DaphnetReader : public Reader {
public:
    std::string name() const override { return "Daphnet files"; }
    std::vector<std::string> extensions() const override { return {"txt"}; }

    Recognition recognize(const std::filesystem::path& /*path*/, std::string_view head) const override
    {
        const auto decoded = decodeText(std::string(head));
        return decoded && daphnetLayout(decoded->text) ? Recognition::Likely : Recognition::No;
    }

    Recording read(const std::filesystem::path& path, const ReadOptions& options,
                   const Progress& progress) const override
    {
        Recording recording{.subject = subjectIn(path.stem().string())};
        TextInput input(path);
        auto layout = daphnetLayout(input.head());
        if (!layout)
            fail("{} does not have Daphnet's eleven columns of whole numbers.", displayName(path));

        std::vector<Channel> channels;
        layout->names = {"time"};
        layout->holdsText.clear();
        layout->holdsClock.clear();
        for (const auto& [siteName, site] : daphnetSites) {
            for (const Axis axis : daphnetAxes) {
                layout->names.push_back(std::string(siteName) + "_" + nameOf(axis));
                channels.push_back({layout->names.back(), "mg", {site, Side::Unknown, Quantity::Acceleration, axis}});
            }
        }
        layout->names.emplace_back("label");
        TextTable table = parseTable(input, *layout, progress);

        const std::vector<double>& codes = table.columns.back().numbers;
        if (const auto bad = std::ranges::find_if_not(codes, isLabelCode); bad != codes.end())
            fail("{}, line {}: the label is {}, and must be 0, 1 or 2.", table.fileName,
                 table.lines[std::size_t(bad - codes.begin())], *bad);

        Stream stream = streamOfTable(table, {{.kind = ColumnMeaning::Kind::Time, .unit = "ms"}}, "", path, options);
        warnOfGaps(table, stream);
        for (std::size_t i = 0; i < channels.size(); ++i)
            channels[i].values = std::move(table.columns[i + 1].numbers);
        stream.channels = std::move(channels);

        recording.annotationSets.push_back({importedRater, eventsInDaphnetCoding(codes, stream), true});
        recording.streams.push_back(std::move(stream));
        recording.warnings.insert(recording.warnings.end(), table.warnings.begin(), table.warnings.end());
        return recording;
    }
};

} // namespace

std::shared_ptr<const Reader> daphnetReader()
{
    return std::make_shared<DaphnetReader>();
}

} // namespace fogscope
