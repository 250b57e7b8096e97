#include "core/formats/text/text_table.h"

#include "core/base/error.h"
#include "core/base/samples.h"
#include "core/base/text.h"
#include "core/formats/limits.h"
#include "core/formats/spill.h"
#include "core/formats/text/row_scanner.h"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace fogscope {
namespace {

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
        if (!columns[i].isText && i < layout.holdsClock.size() && layout.holdsClock[i])
            columns[i].calendar.emplace();
    }
    return columns;
}

/// Parses rows into a table. Plain rows use a fast path; all others go through RowScanner, with the same result.
class TableParser {
public:
    TableParser(const TableLayout& layout, const std::string& fileName)
        : m_layout(layout), m_table{.fileName = fileName, .columns = columnsOf(layout)},
          m_values(m_table.columns.size()), m_moments(m_values.size()), m_writers(m_values.size())
    {
        if (m_values.size() > limits::columns)
            fail("{} has more than {} columns, which is the limit.", fileName, limits::columns);
    }

    /// Takes the rows that start before `until`, and returns how many bytes they hold.
    std::size_t parse(std::string_view text, std::size_t until)
    {
        std::size_t position = 0;
        while (position < until) {
            const std::string_view rest = text.substr(position);
            const bool mayBePlain = m_table.rows() > 0 && m_layout.delimiter != m_layout.decimalMark;
            const std::size_t plain = mayBePlain ? takePlainRow(rest.substr(0, limits::lineBytes)) : 0;
            position += plain > 0 ? plain : takeAnyRow(rest);
        }
        return position;
    }

    /// Makes room for the whole file at once, since growing would copy every column.
    void expect(double fractionParsed)
    {
        const double rows = 1.03 * double(m_table.rows()) / std::max(fractionParsed, 1e-4);
        m_table.lines.reserve(std::size_t(rows));
        const bool isTooLarge = shouldSpill(rows * double(m_values.size()));
        for (std::size_t i = 0; i < m_values.size(); ++i) {
            TextColumn& column = m_table.columns[i];
            if (isTooLarge && i < m_layout.maySpill.size() && m_layout.maySpill[i] && !column.isText &&
                !column.calendar) {
                m_writers[i] = std::make_unique<SampleWriter>(true);
                for (const double value : std::exchange(column.numbers, {}))
                    m_writers[i]->push(value);
            } else {
                column.numbers.reserve(column.isText ? 0 : std::size_t(rows));
            }
        }
    }

    TextTable finish()
    {
        storeBlock();
        if (m_table.rows() == 0)
            fail("{} has no rows of numbers.", m_table.fileName);
        for (std::size_t i = 0; i < m_writers.size(); ++i) {
            if (m_writers[i])
                m_table.columns[i].spilled = m_writers[i]->finish();
        }
        return std::move(m_table);
    }

private:
    /// The size of the row at the start of `text`, or 0 if it is not plain.
    std::size_t takePlainRow(std::string_view text)
    {
        const fast_float::parse_options format(fast_float::chars_format::general, m_layout.decimalMark);
        const char delimiter = m_layout.delimiter;
        const char* at = text.data();
        const char* const end = at + text.size();
        const std::size_t width = m_values.size();
        const auto endsCell = [&](const char* c) { return c == end || *c == delimiter || *c == '\n' || *c == '\r'; };
        for (std::size_t i = 0; i < width; ++i) {
            const TextColumn& column = m_table.columns[i];
            if (i > 0 && (at == end || *at++ != delimiter))
                return 0;
            if (endsCell(at) && (i == 0 || delimiter == ' '))
                return 0;
            if (column.isText || column.calendar) {
                const char* const start = at;
                while (!endsCell(at))
                    ++at;
                if (!takePlainText(i, {start, std::size_t(at - start)}))
                    return 0;
            } else if (endsCell(at)) {
                m_values[i] = missing;
            } else {
                const auto parsed = fast_float::from_chars_advanced(at, end, m_values[i], format);
                if (parsed.ec != std::errc() || std::isinf(m_values[i]))
                    return 0;
                at = parsed.ptr;
            }
        }
        while (at != end && *at == delimiter)
            ++at;
        if (end - at < 2 || (*at != '\n' && *at != '\r'))
            return 0;
        store();
        ++m_line;
        return std::size_t(at - text.data()) + (at[0] == '\r' && at[1] == '\n' ? 2 : 1);
    }

    bool takePlainText(std::size_t index, std::string_view cell)
    {
        const TextColumn& column = m_table.columns[index];
        if (column.isText)
            return cell == column.runs.back().text && !cell.starts_with('"') && (index > 0 || cell.front() > '/');
        m_moments[index] = parseMoment(cell);
        return m_moments[index].has_value();
    }

    std::size_t takeAnyRow(std::string_view text)
    {
        RowScanner scanner(text.substr(0, limits::lineBytes + 2), m_layout.delimiter, m_line);
        scanner.next(m_row);
        if (m_row.text.size() > limits::lineBytes)
            fail("{}, line {}: it is longer than {} MiB, which is the limit.", m_table.fileName, m_line,
                 limits::lineBytes >> 20);
        if (m_line >= m_layout.firstDataLine && !m_row.isBlank() && !m_row.isComment()) {
            if (const auto fault = readCells())
                refuseRow(*fault);
            else
                storeWithText();
        }
        m_line = scanner.line();
        return scanner.position();
    }

    /// What is wrong with the row, if anything.
    std::optional<std::string> readCells()
    {
        if (m_row.cells.size() < m_values.size() || m_row.filledWidth() > m_values.size())
            return say("the row has {} where {} are expected", counted(m_row.filledWidth(), "cell"), m_values.size());
        for (std::size_t i = 0; i < m_values.size(); ++i) {
            const TextColumn& column = m_table.columns[i];
            const std::string_view cell = m_row.cells[i];
            if (column.calendar) {
                m_moments[i] = parseMoment(cell);
                if (!m_moments[i] && !isMissingCell(cell))
                    return say("\"{}\" is not a date or a time (column {})", excerpt(cell), column.name);
            } else if (!column.isText) {
                const auto value = cellValue(cell, m_layout.decimalMark, m_layout.decimalMarkIsGiven);
                if (!value && parseNumber(cell, m_layout.decimalMark == ',' ? '.' : ','))
                    return say("\"{}\" has a different decimal mark from the \"{}\" of the other numbers (column {})",
                               excerpt(cell), m_layout.decimalMark, column.name);
                if (!value)
                    return say("\"{}\" is not a number (column {})", excerpt(cell), column.name);
                m_values[i] = *value;
            }
        }
        return std::nullopt;
    }

    void refuseRow(const std::string& fault)
    {
        const std::string_view last = m_row.cells.back();
        const bool endsInANumber = !last.empty() && std::string_view("-+eE.").find(last.back()) != std::string::npos &&
                                   parseNumber(std::string(last) + "0", m_layout.decimalMark);
        if (m_row.terminated || m_table.rows() < 2 || (m_row.cells.size() >= m_values.size() && !endsInANumber))
            fail("{}, line {}: {}.", m_table.fileName, m_line, fault);
        m_table.warnings.push_back(
            say("{}, line {}: the file ends in the middle of this row, which was left out.", m_table.fileName, m_line));
    }

    void storeWithText()
    {
        for (std::size_t i = 0; i < m_values.size(); ++i) {
            TextColumn& column = m_table.columns[i];
            if (column.isText && (column.runs.empty() || column.runs.back().text != m_row.cells[i]))
                column.runs.push_back({m_table.rows(), unquoted(m_row.cells[i])});
        }
        store();
    }

    void store()
    {
        m_block.insert(m_block.end(), m_values.begin(), m_values.end());
        for (std::size_t i = 0; i < m_values.size(); ++i) {
            TextColumn& column = m_table.columns[i];
            const std::optional<WrittenTime>& moment = m_moments[i];
            if (column.calendar)
                column.numbers.push_back(moment ? column.calendar->add(m_table.rows(), *moment) : missing);
        }
        m_table.lines.push_back(m_line);
        if (m_block.size() >= blockSize)
            storeBlock();
    }

    /// Many rows go to one column at a time: writing to every column in turn misses the processor's cache.
    void storeBlock()
    {
        const std::size_t width = m_values.size();
        for (std::size_t i = 0; i < width; ++i) {
            TextColumn& column = m_table.columns[i];
            if (m_writers[i]) {
                for (std::size_t at = i; at < m_block.size(); at += width)
                    m_writers[i]->push(m_block[at]);
            } else if (!column.isText && !column.calendar) {
                for (std::size_t at = i; at < m_block.size(); at += width)
                    column.numbers.push_back(m_block[at]);
            }
        }
        m_block.clear();
    }

    static constexpr std::size_t blockSize = 1 << 14;

    const TableLayout& m_layout;
    TextTable m_table;
    std::vector<double> m_values;
    /// Rows that are not yet in their columns.
    std::vector<double> m_block;
    std::vector<std::optional<WrittenTime>> m_moments;
    std::vector<std::unique_ptr<SampleWriter>> m_writers;
    Row m_row;
    std::size_t m_line = 1;
};

} // namespace

void TextTable::removeRows(const std::vector<bool>& unwanted)
{
    const auto compact = [&](auto& values) {
        std::size_t kept = 0;
        for (std::size_t row = 0; row < values.size(); ++row) {
            if (!unwanted[row])
                values[kept++] = values[row];
        }
        values.resize(kept);
    };
    for (TextColumn& column : columns) {
        compact(column.numbers);
        SampleWriter kept(true);
        for (std::size_t i = 0; i < column.spilled.size(); ++i) {
            if (!unwanted[i])
                kept.push(column.spilled[i]);
        }
        column.spilled = kept.finish();
        std::size_t row = 0;
        std::size_t removed = 0;
        for (TextColumn::Run& run : column.runs) {
            for (; row < run.firstRow; ++row)
                removed += unwanted[row] ? 1 : 0;
            run.firstRow -= removed;
        }
    }
    compact(lines);
}

std::string readTextFile(const std::filesystem::path& path, std::vector<std::string>& warnings)
{
    TextInput input(path);
    input.fill(std::string::npos);
    std::ranges::copy(input.warnings(), std::back_inserter(warnings));
    return std::string(input.text());
}

TextTable parseTable(TextInput& input, const TableLayout& layout, const Progress& progress)
{
    TableParser parser(layout, input.name());
    // A row is parsed only with the longest line's worth of text after its start.
    constexpr std::size_t margin = limits::lineBytes + 2;
    for (bool isFirst = true, more = true; more; isFirst = false) {
        more = input.fill(4 * margin);
        const std::size_t size = input.text().size();
        const std::size_t parsed = parser.parse(input.text(), more ? size - margin : size);
        if (isFirst && more)
            parser.expect(input.fractionRead() * double(parsed) / double(size));
        input.drop(parsed);
        progress.report(input.fractionRead());
    }
    TextTable table = parser.finish();
    std::ranges::copy(input.warnings(), std::back_inserter(table.warnings));
    return table;
}

TextTable parseTable(std::string_view text, const TableLayout& layout, const std::string& fileName,
                     const Progress& progress)
{
    TableParser parser(layout, fileName);
    parser.parse(text, text.size());
    progress.report(1);
    return parser.finish();
}

void checkTimeColumn(const TextTable& table, const TextColumn& time)
{
    for (std::size_t row = 0; row < time.numbers.size(); ++row) {
        if (std::isnan(time.numbers[row]))
            fail("{}, line {}: the time is missing (column {}).", table.fileName, table.lines[row], time.name);
        if (row > 0 && time.numbers[row] < time.numbers[row - 1])
            fail("{}, line {}: time goes back from {} to {} (column {}).", table.fileName, table.lines[row],
                 time.numbers[row - 1], time.numbers[row], time.name);
    }
    if (time.numbers.back() == time.numbers.front())
        fail("{} has {}, so its sample rate cannot be found (column {}).", table.fileName,
             time.numbers.size() == 1 ? "only one sample" : "the same time on every line", time.name);
}

} // namespace fogscope
