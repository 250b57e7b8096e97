#include "core/base/error.h"
#include "core/base/text.h"
#include "core/formats/device/force_sides.h"
#include "core/formats/device/warnings.h"
#include "core/formats/limits.h"
#include "core/formats/text/table_recording.h"
#include "core/formats/text/table_settings.h"
#include "plugins/opensim/opensim_files.h"
#include "plugins/opensim/storage_columns.h"

namespace fogscope::opensim {
namespace {

struct StorageHeader {
    double rows = 0;
    /// The numbers in each cell but the time's: 3 for DataType=Vec3.
    std::size_t components = 1;
    char delimiter = '\t';
    /// The row of names.
    std::string names;
};

std::size_t componentsOfType(const std::string& type, const std::string& fileName)
{
    static const std::map<std::string, std::size_t> sizes{
        {"double", 1}, {"vec2", 2}, {"vec3", 3}, {"unitvec3", 3}, {"vec4", 4},      {"quaternion", 4},
        {"vec5", 5},   {"vec6", 6}, {"vec9", 9}, {"vec12", 12},   {"spatialvec", 6}};
    if (!sizes.contains(type))
        fail("{} has the DataType \"{}\", which FogScope does not read.", fileName, excerpt(type));
    return sizes.at(type);
}

StorageHeader readStorageHeader(RowInput& input)
{
    StorageHeader header;
    Row row;
    while (input.next(row, '\t') && !endsHeader(row.text)) {
        splitAtAny(row, "=, \t");
        const std::string key = row.cells.size() == 2 ? lowered(row.cells[0]) : "";
        if (key == "nrows" || key == "datarows")
            header.rows = finiteNumberIn(row.cells[1]).value_or(0);
        else if (key == "datatype")
            header.components = componentsOfType(lowered(row.cells[1]), input.name());
    }
    if (!input.next(row, '\t') || !row.terminated)
        fail("{} is cut short within its header.", input.name());
    if (finiteNumberIn(row.cells[0]))
        fail("{}, line {}: the names of the columns should follow endheader.", input.name(), row.line);
    header.names = row.text;
    header.delimiter = row.filledWidth() == 1 && row.text.find(',') != std::string_view::npos ? ',' : '\t';
    return header;
}

/// Names may hold spaces, or be parted by them. The first row of numbers tells which.
std::vector<std::string> namesOfStorage(const StorageHeader& header, Row first, const std::string& fileName)
{
    splitAtAny(first, " \t");
    Row row{.text = header.names};
    splitAtAny(row, " \t");
    if (header.delimiter == ',' || header.components > 1 || row.cells.size() != first.cells.size())
        RowScanner(header.names, header.delimiter).next(row);
    if (row.filledWidth() == 1)
        splitAtAny(row, " \t");
    std::vector<std::string> written = textsOfRow(row);
    std::erase(written, "");
    if (written.size() * header.components > limits::columns)
        fail("{} has more than {} columns, which is the limit.", fileName, limits::columns);
    std::vector<std::string> names;
    for (const std::string& name : written) {
        if (names.empty() || header.components == 1) {
            names.push_back(name);
            continue;
        }
        for (std::size_t i = 0; i < header.components; ++i)
            names.push_back(header.components == 3 ? fmt::format("{}_{}", name, "xyz"[i])
                                                   : fmt::format("{}_{}", name, i + 1));
    }
    return names;
}

/// The settings for time that apply to these columns. Others may have been stored for the file as plain text.
ReadOptions timeOptionsFor(const std::vector<std::string>& names, ReadOptions options)
{
    if (const std::string time = table_settings::given(options, "time");
        time != table_settings::none && std::ranges::count(names, time) == 0)
        options.settings.erase("time");
    return options;
}

void addStorageRow(DeviceTableBuilder& builder, Row& row, const StorageHeader& header, const std::string& fileName)
{
    if (header.components > 1)
        splitAtAny(row, " \t,~[]");
    else if (header.delimiter == '\t' &&
             (hasSpacesBetween(row) || row.cells[0].empty() || row.filledWidth() > builder.width()))
        splitAtAny(row, " \t");
    builder.checkWidth(row);
    if (row.terminated && row.cells.size() < builder.width())
        fail("{}, line {}: the row has {} where {} are expected.", fileName, row.line,
             counted(row.cells.size(), "cell"), builder.width());
    builder.add(row);
}

bool differsFromPlainText(const std::vector<std::string>& names, const std::vector<ColumnMeaning>& meanings)
{
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (meanings[i].kind == ColumnMeaning::Kind::Signal &&
            meanings[i].role.quantity != meaningOf(names[i]).role.quantity)
            return true;
    }
    return false;
}

} // namespace

Recording readStorage(RowInput& input, const std::filesystem::path& path, const ReadOptions& options)
{
    const StorageHeader header = readStorageHeader(input);
    Row row;
    if (!input.next(row, header.delimiter))
        fail("{} has no rows of numbers.", input.name());
    const std::vector<std::string> names = namesOfStorage(header, row, input.name());
    const ReadOptions timeOptions = timeOptionsFor(names, options);
    std::vector<ColumnMeaning> meanings = meaningsOfStorage(names);
    applyTimeSettings(names, meanings, timeOptions);

    DeviceTableBuilder builder(input, names, meanings);
    for (bool more = true; more && !isCutRow(row, builder.rows(), header.rows);
         more = input.next(row, header.delimiter))
        addStorageRow(builder, row, header, input.name());
    if (builder.rows() == 0)
        fail("{} is cut short before the end of its first row.", input.name());
    DeviceTable table = builder.finish();
    const bool isCut = table.isCut || double(table.cells.rows()) < header.rows;
    checkUpAxis(table);

    Recording recording = recordingOfTable(std::move(table.cells), table.meanings, {}, path, timeOptions);
    if (isCut)
        recording.warnings.push_back(device::cutShortWarning(input.name(), recording.streams.back().span().endS));
    warnOfForcesWithoutSide(recording, input.name());
    if (differsFromPlainText(names, meanings))
        recording.changedReadings.push_back(say("only the forces under the feet are read as forces"));
    return recording;
}

} // namespace fogscope::opensim
