#include "core/formats/device/device_table.h"

#include "core/base/error.h"
#include "core/formats/device/stated_rate.h"
#include "core/formats/limits.h"
#include "core/formats/text/table_recording.h"

namespace fogscope {
namespace {

std::optional<double> deviceCellValue(std::string_view cell)
{
    if (const auto value = cellValue(cell, '.'))
        return value;
    // Programs built with older Microsoft compilers write NaN as -1.#IND or 1.#QNAN.
    return cell.find("1.#") <= 1 ? missing : cellValue(cell, ',');
}

} // namespace

DeviceTableBuilder::DeviceTableBuilder(const RowInput& input, const std::vector<std::string>& names,
                                       std::vector<ColumnMeaning> meanings)
    : m_table{.cells = {.fileName = input.name()}, .meanings = std::move(meanings)},
      m_mostCells(16 * input.fileBytes() + (1 << 16)), m_lastWidth(names.size())
{
    using Kind = ColumnMeaning::Kind;
    if (names.size() > limits::columns)
        fail("{} has more than {} columns, which is the limit.", input.name(), limits::columns);
    const bool spills = shouldSpill(double(input.fileBytes()) / 8);
    for (std::size_t i = 0; i < names.size(); ++i) {
        const Kind kind = m_table.meanings[i].kind;
        m_table.cells.columns.push_back(
            {.name = names[i], .isText = kind == Kind::Flag || kind == Kind::Labels || kind == Kind::Subject});
        if (spills)
            m_writers.emplace_back(true);
    }
}

bool DeviceTableBuilder::endsEarly(const Row& row) const
{
    const std::size_t filled = std::min(row.filledWidth(), width());
    return !row.terminated && (filled < m_lastWidth || (filled > 0 && !m_table.cells.columns[filled - 1].isText &&
                                                        !deviceCellValue(row.cells[filled - 1])));
}

void DeviceTableBuilder::checkWidth(const Row& row) const
{
    if (row.filledWidth() > width())
        fail("{}, line {}: the row has {} cells where {} are expected.", m_table.cells.fileName, row.line,
             row.filledWidth(), width());
}

void DeviceTableBuilder::add(const Row& row)
{
    TextTable& table = m_table.cells;
    if (endsEarly(row)) {
        m_table.isCut = true;
        return;
    }
    if (rows() * width() > m_mostCells)
        fail("{}, line {}: the rows hold far fewer cells than the header names.", table.fileName, row.line);
    for (std::size_t i = 0; i < width(); ++i) {
        TextColumn& column = table.columns[i];
        const std::string_view cell = i < row.cells.size() ? row.cells[i] : std::string_view();
        if (column.isText) {
            if (column.runs.empty() || column.runs.back().text != cell)
                column.runs.push_back({rows(), std::string(cell)});
            continue;
        }
        const auto value = deviceCellValue(cell);
        if (!value)
            fail("{}, line {}: \"{}\" is not a number (column {}).", table.fileName, row.line, excerpt(cell),
                 column.name);
        if (!m_writers.empty() && m_table.meanings[i].kind == ColumnMeaning::Kind::Signal)
            m_writers[i].push(*value);
        else
            column.numbers.push_back(*value);
    }
    m_lastWidth = std::min(row.filledWidth(), width());
    table.lines.push_back(row.line);
}

DeviceTable DeviceTableBuilder::finish()
{
    for (std::size_t i = 0; i < m_writers.size(); ++i) {
        if (m_writers[i].size() > 0)
            m_table.cells.columns[i].spilled = m_writers[i].finish();
    }
    return std::move(m_table);
}

Recording recordingAtRate(DeviceTable table, double rateHz, double toleranceS, const std::filesystem::path& path,
                          const ReadOptions& options)
{
    ReadOptions answers{.settings = options.settings};
    std::erase_if(answers.settings, [](const auto& setting) { return !setting.first.starts_with("label:"); });
    const auto time = std::ranges::find(table.meanings, ColumnMeaning::Kind::Time, &ColumnMeaning::kind);
    const std::vector<double>& timeS = table.cells.columns.at(std::size_t(time - table.meanings.begin())).numbers;
    if (!keepsRate(timeS, rateHz, toleranceS)) {
        const TableLayout layout{.preamble = fmt::format("Sample rate: {:f} Hz", rateHz)};
        return recordingOfTable(std::move(table.cells), table.meanings, layout, path, answers);
    }
    const ClockReading start{ClockReading::Kind::Device, timeS.front()};
    time->kind = ColumnMeaning::Kind::Unused;
    answers.rateHz = rateHz;
    Recording recording = recordingOfTable(std::move(table.cells), table.meanings, {}, path, answers);
    recording.start = start;
    return recording;
}

} // namespace fogscope
