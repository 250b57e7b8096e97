#include "core/io/text/text_table.h"

#include "core/io/files.h"
#include "core/io/text/row_scanner.h"
#include "core/io/text/text_decoding.h"
#include "core/model/error.h"
#include "core/model/samples.h"
#include "core/model/text.h"

#include <algorithm>
#include <cmath>

namespace fogscope {
namespace {

/// A cell as a message quotes it: short, and with nothing that a terminal would act on.
std::string excerpt(std::string_view cell)
{
    std::size_t size = std::min<std::size_t>(cell.size(), 40);
    while (size < cell.size() && (cell[size] & 0xC0) == 0x80)
        ++size;
    std::string text(cell.substr(0, size));
    std::ranges::replace_if(
        text, [](unsigned char c) { return c < ' '; }, '?');
    return size < cell.size() ? text + "…" : text;
}

std::optional<double> cellValue(std::string_view cell, char decimalMark)
{
    if (const auto value = parseNumber(cell, decimalMark))
        return std::isfinite(*value) ? *value : missing;
    if (isMissingCell(cell))
        return missing;
    constexpr std::string_view minusSign = "−";
    const auto size =
        cell.starts_with(minusSign) ? parseNumber(cell.substr(minusSign.size()), decimalMark) : std::nullopt;
    return size ? std::optional(-*size) : std::nullopt;
}

std::vector<TextColumn> columnsOf(const TableLayout& layout)
{
    std::size_t width = layout.names.size();
    while (width > 1 && layout.names[width - 1].empty())
        --width;
    std::vector<TextColumn> columns(width);
    for (std::size_t i = 0; i < width; ++i) {
        columns[i].name = layout.names[i];
        columns[i].unit = i < layout.units.size() ? layout.units[i] : "";
        columns[i].isText = i < layout.holdsText.size() && layout.holdsText[i];
    }
    return columns;
}

/// What is wrong with a row, if anything. Otherwise its numbers are in `values`.
std::optional<std::string> parseRow(const Row& row, const std::vector<TextColumn>& columns, char decimalMark,
                                    std::vector<double>& values)
{
    if (row.cells.size() < columns.size() || row.filledWidth() > columns.size())
        return fmt::format("the row has {} where {} are expected", counted(row.filledWidth(), "cell"), columns.size());
    for (std::size_t i = 0; i < columns.size(); ++i) {
        if (columns[i].isText)
            continue;
        const auto value = cellValue(row.cells[i], decimalMark);
        if (!value && parseNumber(row.cells[i], decimalMark == ',' ? '.' : ','))
            return fmt::format("\"{}\" has another decimal mark than the \"{}\" of the other numbers (column {})",
                               excerpt(row.cells[i]), decimalMark, columns[i].name);
        if (!value)
            return fmt::format("\"{}\" is not a number (column {})", excerpt(row.cells[i]), columns[i].name);
        values[i] = *value;
    }
    return std::nullopt;
}

} // namespace

std::string readTextFile(const std::filesystem::path& path, std::vector<std::string>& warnings)
{
    auto decoded = decodeText(readBytes(path));
    if (!decoded)
        fail("{} is not a text file.", displayName(path));
    if (decoded->codePageAssumed)
        warnings.push_back(
            fmt::format("{} is not Unicode, and was read as Windows-1252. Check the names in it.", displayName(path)));
    return std::move(decoded->text);
}

TextTable parseTable(std::string_view text, const TableLayout& layout, const std::string& fileName,
                     const Progress& progress)
{
    TextTable table{.fileName = fileName, .columns = columnsOf(layout)};
    std::vector<double> values(table.columns.size());
    RowScanner scanner(text, layout.delimiter);
    for (Row row; scanner.next(row);) {
        if (row.line % 4096 == 0)
            progress.report(scanner.fractionRead());
        if (row.line < layout.firstDataLine || row.isBlank() || row.isComment())
            continue;
        if (const auto fault = parseRow(row, table.columns, layout.decimalMark, values)) {
            const bool cutOff = !row.terminated && row.cells.size() < values.size() && table.rows() > 1;
            if (!cutOff)
                fail("{}, line {}: {}.", fileName, row.line, *fault);
            table.warnings.push_back(fmt::format(
                "{}, line {}: the file ends in the middle of this row, which was left out.", fileName, row.line));
            break;
        }
        for (std::size_t i = 0; i < values.size(); ++i) {
            TextColumn& column = table.columns[i];
            if (!column.isText)
                column.numbers.push_back(values[i]);
            else if (column.runs.empty() || column.runs.back().text != row.cells[i])
                column.runs.push_back({table.rows(), unquoted(row.cells[i])});
        }
        table.lines.push_back(row.line);
    }
    if (table.rows() == 0)
        fail("{} has no rows of numbers.", fileName);
    return table;
}

void checkTimeColumn(const TextTable& table, const TextColumn& time)
{
    for (std::size_t row = 0; row < table.rows(); ++row) {
        if (std::isnan(time.numbers[row]))
            fail("{}, line {}: the time is missing (column {}).", table.fileName, table.lines[row], time.name);
        if (row > 0 && time.numbers[row] < time.numbers[row - 1])
            fail("{}, line {}: time goes back from {} to {} (column {}).", table.fileName, table.lines[row],
                 time.numbers[row - 1], time.numbers[row], time.name);
    }
    if (time.numbers.back() == time.numbers.front())
        fail("{} has {}, so its sample rate cannot be found (column {}).", table.fileName,
             table.rows() == 1 ? "only one sample" : "the same time on every line", time.name);
}

} // namespace fogscope
