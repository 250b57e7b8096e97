#include "core/formats/text/table_layout.h"

#include "core/base/text.h"
#include "core/formats/limits.h"
#include "core/formats/text/date_time.h"
#include "core/formats/text/table_header.h"

#include <algorithm>
#include <map>
#include <span>

namespace fogscope {
namespace {

constexpr std::size_t sampledRows = 400;
constexpr std::size_t sampledCells = 100'000;

std::vector<Row> firstRows(std::string_view text, char delimiter)
{
    std::vector<Row> rows;
    RowScanner scanner(text, delimiter);
    std::size_t cells = 0;
    for (Row row; rows.size() < sampledRows && cells < sampledCells && scanner.next(row);) {
        row.cells.resize(std::min(row.cells.size(), limits::columns + 1));
        cells += row.isBlank() ? 0 : row.cells.size();
        if (!row.isBlank())
            rows.push_back(row);
    }
    return rows;
}

/// The later half of the rows that hold numbers, which titles and notes above the table do not reach.
std::vector<Row> typicalRows(std::vector<Row> rows)
{
    std::erase_if(rows,
                  [](const Row& row) { return row.isComment() || std::ranges::none_of(row.cells, spellsNumber); });
    rows.erase(rows.begin(), rows.begin() + std::ssize(rows) / 2);
    return rows;
}

/// The delimiter that yields the most numbers and, among equals, the least text. Where a tab or semicolon splits
/// every row, commas and spaces are within the cells.
char likeliestDelimiter(std::string_view text)
{
    for (const char delimiter : {'\t', ';'}) {
        const std::vector<Row> rows = typicalRows(firstRows(text, delimiter));
        const auto isAllValues = [](const Row& row) {
            return std::ranges::count_if(row.cells, spellsValue) > 1 && std::ranges::none_of(row.cells, spellsText);
        };
        if (!rows.empty() && std::ranges::all_of(rows, isAllValues))
            return delimiter;
    }
    char best = ',';
    double bestScore = 0;
    for (const char delimiter : {'\t', ';', ',', '|', ' '}) {
        // One column of numbers suits every delimiter. Only the comma then shows a row with too many cells.
        if (text.substr(0, 1 << 16).find(delimiter) == std::string_view::npos)
            continue;
        double score = 0;
        for (const Row& row : typicalRows(firstRows(text, delimiter))) {
            score += double(std::ranges::count_if(row.cells, spellsValue)) -
                     0.01 * double(std::ranges::count_if(row.cells, spellsText));
        }
        if (score > bestScore) {
            bestScore = score;
            best = delimiter;
        }
    }
    return best;
}

std::vector<bool> textColumns(const std::vector<Row>& rows, std::size_t width)
{
    std::vector<bool> holdsText(width);
    for (std::size_t column = 0; column < width; ++column) {
        int balance = 0;
        for (const Row& row : rows) {
            if (column < row.cells.size())
                balance += int(spellsText(row.cells[column])) - int(spellsValue(row.cells[column]));
        }
        holdsText[column] = balance > 0;
    }
    return holdsText;
}

char likeliestDecimalMark(const std::vector<Row>& rows)
{
    std::ptrdiff_t commasOverPoints = 0;
    for (const Row& row : rows) {
        for (const std::string_view cell : row.cells) {
            if (const std::size_t last = cell.find_last_of(",."); last != std::string_view::npos && spellsNumber(cell))
                commasOverPoints += cell[last] == ',' ? 1 : -1;
        }
    }
    return commasOverPoints > 0 ? ',' : '.';
}

std::size_t usualWidth(const std::vector<Row>& rows)
{
    std::map<std::size_t, std::size_t> uses;
    for (const Row& row : rows)
        ++uses[row.cells.size()];
    return std::ranges::max_element(uses, {}, [](const auto& use) { return use.second; })->first;
}

/// Whether a row has more numbers than text in the table's numeric columns. In a tie, the first such cell decides.
bool looksLikeData(const Row& row, const std::vector<bool>& holdsText)
{
    double balance = 0;
    double weight = 1.5;
    for (std::size_t column = 0; column < std::min(row.cells.size(), holdsText.size()); ++column) {
        if (holdsText[column] || isMissingCell(row.cells[column]))
            continue;
        balance += spellsValue(row.cells[column]) ? weight : -weight;
        weight = 1;
    }
    return !row.isComment() && balance > 0;
}

/// The header is the last of the fullest rows above the data. A comment line is used only if no other row is as full.
const Row* findHeader(std::span<const Row> above, const std::vector<bool>& holdsText)
{
    const Row* header = nullptr;
    double bestScore = 0;
    for (const Row& row : above) {
        const auto names = std::min(std::ranges::count_if(row.cells, spellsText), std::ssize(holdsText));
        const double score = double(names) - (row.isComment() ? 0.5 : 0);
        const bool isUnitRow = header && header + 1 == &row && bestScore + 1 >= score && looksLikeUnits(row);
        if (score > 0 && score >= bestScore && !isUnitRow && !isRule(row) && !looksLikeData(row, holdsText)) {
            header = &row;
            bestScore = score;
        }
    }
    return header;
}

bool hasAmbiguousComma(std::string_view cell)
{
    return cell.find('.') == std::string_view::npos && parseNumber(cell, ',') && groupedNumber(cell, '.', true);
}

std::string ambiguousNumberIn(const std::vector<Row>& rows)
{
    std::string_view example;
    for (const Row& row : rows) {
        for (const std::string_view cell : row.cells) {
            if (cell.find_first_of(",.") == std::string_view::npos || !spellsNumber(cell))
                continue;
            if (!hasAmbiguousComma(cell))
                return {};
            example = example.empty() ? cell : example;
        }
    }
    return std::string(example);
}

std::vector<bool> clockColumns(const std::vector<Row>& rows, std::size_t width)
{
    std::vector<bool> holdsClock(width);
    for (std::size_t column = 0; column < width; ++column) {
        const auto isClock = [&](const Row& row) {
            return column < row.cells.size() && parseMoment(row.cells[column]);
        };
        holdsClock[column] = 2 * std::ranges::count_if(rows, isClock) > std::ssize(rows);
    }
    return holdsClock;
}

} // namespace

std::optional<TableLayout> detectLayout(std::string_view text, const LayoutHints& hints)
{
    TableLayout layout{.delimiter = hints.delimiter ? *hints.delimiter : likeliestDelimiter(text)};
    const std::vector<Row> rows = firstRows(text, layout.delimiter);
    const std::vector<Row> typical = typicalRows(rows);
    if (typical.empty())
        return std::nullopt;
    const std::size_t width = usualWidth(typical);
    layout.holdsText = textColumns(typical, width);
    layout.holdsClock = clockColumns(typical, width);
    layout.decimalMark = hints.decimalMark ? *hints.decimalMark : likeliestDecimalMark(typical);
    layout.decimalMarkIsGiven = hints.decimalMark.has_value();

    // A title row can hold a number too, but fewer than the table's rows do.
    const auto numbers = [](const Row& row) { return std::ranges::count_if(row.cells, spellsValue); };
    const auto usualNumbers = numbers(typical.front());
    const auto firstData = std::ranges::find_if(rows, [&](const Row& row) {
        return row.line > hints.headerLine.value_or(0) && looksLikeData(row, layout.holdsText) &&
               2 * numbers(row) > usualNumbers;
    });
    if (!hints.decimalMark)
        layout.ambiguousNumber = ambiguousNumberIn({firstData, rows.end()});

    const Row* header = findHeader({rows.begin(), firstData}, layout.holdsText);
    if (hints.headerLine) {
        const auto named = std::ranges::find(rows, *hints.headerLine, &Row::line);
        header = named == rows.end() ? nullptr : &*named;
        layout.firstDataLine = firstData == rows.end() ? 1 : firstData->line;
        layout.preamble =
            text.substr(0, firstData == rows.end() ? 0 : std::size_t(firstData->text.data() - text.data()));
    }
    if (!header)
        return layout;
    TableHeader found = headerAround(rows, std::size_t(header - rows.data()), layout.delimiter, !hints.headerLine);
    layout.preamble = text.substr(0, std::size_t(rows[found.firstRow].text.data() - text.data()));
    layout.names = std::move(found.names);
    layout.units = std::move(found.units);
    layout.firstDataLine = found.endRow < rows.size() ? rows[found.endRow].line : std::string::npos;
    return layout;
}

} // namespace fogscope
