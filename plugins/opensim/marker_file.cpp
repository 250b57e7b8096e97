#include "core/base/error.h"
#include "core/base/text.h"
#include "core/formats/device/stated_rate.h"
#include "core/formats/device/warnings.h"
#include "core/formats/limits.h"
#include "plugins/opensim/opensim_files.h"

namespace fogscope::opensim {
namespace {

struct MarkerHeader {
    /// By keys in lower case, such as "datarate".
    std::map<std::string, std::string> stated;
    std::vector<std::string> markers;
    char delimiter = '\t';
};

std::vector<std::string> nextMarkerHeaderRow(RowInput& input, char delimiter)
{
    Row row;
    if (!input.next(row, delimiter) || !row.terminated)
        fail("{} is cut short within its header.", input.name());
    if (row.filledWidth() == 1)
        splitAtAny(row, " \t");
    std::vector<std::string> cells = textsOfRow(row);
    std::erase(cells, "");
    return cells;
}

MarkerHeader readMarkerHeader(RowInput& input)
{
    MarkerHeader header{.delimiter = trimmed(input.head()).starts_with("PathFileType,") ? ',' : '\t'};
    nextMarkerHeaderRow(input, header.delimiter);
    const std::vector<std::string> keys = nextMarkerHeaderRow(input, header.delimiter);
    const std::vector<std::string> values = nextMarkerHeaderRow(input, header.delimiter);
    for (std::size_t i = 0; i < keys.size(); ++i)
        header.stated[lowered(keys[i])] = cellOrEmpty(values, i);
    header.markers = nextMarkerHeaderRow(input, header.delimiter);
    if (header.markers.size() < 3 || !lowered(header.markers[0]).starts_with("frame") ||
        lowered(header.markers[1]) != "time")
        fail("{} starts like a TRC file, but its fourth row is not Frame#, Time and the markers' names.", input.name());
    header.markers.erase(header.markers.begin(), header.markers.begin() + 2);
    if (3 * header.markers.size() > limits::columns)
        fail("{} has more than {} columns, which is the limit.", input.name(), limits::columns);
    return header;
}

DeviceTableBuilder tableOfMarkers(const RowInput& input, const std::vector<std::string>& markers,
                                  const std::string& unit)
{
    std::vector<std::string> names{"Frame#", "Time"};
    std::vector<ColumnMeaning> meanings{{.kind = ColumnMeaning::Kind::Unused},
                                        {.kind = ColumnMeaning::Kind::Time, .unit = "s"}};
    for (const std::string& marker : markers) {
        Role role = placeIn(marker.substr(marker.rfind(':') + 1));
        for (std::size_t axis = 0; axis < 3; ++axis) {
            role.axis = std::array{Axis::X, Axis::Y, Axis::Z}.at(axis);
            names.push_back(fmt::format("{} {}", marker, "XYZ"[axis]));
            meanings.push_back({.role = role, .unit = unit});
        }
    }
    return {input, names, std::move(meanings)};
}

} // namespace

Recording readMarkers(RowInput& input, const std::filesystem::path& path, const ReadOptions& options)
{
    MarkerHeader header = readMarkerHeader(input);
    const double rateHz = finiteNumberIn(header.stated["datarate"]).value_or(missing);
    const double statedRows = finiteNumberIn(header.stated["numframes"]).value_or(0);
    if (!isDeviceRate(rateHz))
        fail("{}: its header has no possible DataRate.", input.name());

    DeviceTableBuilder builder = tableOfMarkers(input, header.markers, excerpt(header.stated["units"]));
    bool hasUnnamed = false;
    for (Row row; input.next(row, header.delimiter) && !isCutRow(row, builder.rows(), statedRows);) {
        if (hasSpacesBetween(row))
            splitAtAny(row, " \t");
        // The row of X1, Y1, Z1...
        if (builder.rows() == 0 && (row.cells[0].empty() || lowered(row.cells[0]) == "x1"))
            continue;
        hasUnnamed = hasUnnamed || row.filledWidth() > builder.width();
        builder.add(row);
    }
    if (builder.rows() == 0)
        fail("{} is cut short before the end of its first frame.", input.name());
    DeviceTable table = builder.finish();
    const bool isCut = table.isCut || double(table.cells.rows()) < statedRows;

    // Some programs round the time to a hundredth of a second. Then only the frames' numbers show a gap.
    const bool countsEachFrame = keepsRate(table.cells.columns[0].numbers, 1, 0);
    Recording recording =
        recordingAtRate(std::move(table), rateHz, std::max(0.5 / rateHz, countsEachFrame ? 0.0101 : 0), path, options);
    if (hasUnnamed)
        recording.warnings.push_back(say("{}: markers with no name were left out.", input.name()));
    if (isCut)
        recording.warnings.push_back(device::cutShortWarning(input.name(), recording.streams.back().span().endS));
    overruleGivenRate(recording, options, input.name());
    recording.changedReadings.push_back(say("its markers' names, unit and times come from its own header"));
    return recording;
}

} // namespace fogscope::opensim
