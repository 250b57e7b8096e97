#include "core/io/text/table_layout.h"

#include "core/io/text/row_scanner.h"
#include "core/model/text.h"
#include "core/model/units.h"

#include <algorithm>
#include <map>
#include <span>

namespace fogscope {
namespace {

constexpr std::size_t sampledRows = 400;

bool spellsNumber(std::string_view cell)
{
    return !isMissingCell(cell) && (parseNumber(cell, '.') || parseNumber(cell, ','));
}

bool spellsText(std::string_view cell)
{
    return !isMissingCell(cell) && !spellsNumber(cell);
}

std::vector<Row> firstRows(std::string_view text, char delimiter)
{
    std::vector<Row> rows;
    RowScanner scanner(text, delimiter);
    for (Row row; rows.size() < sampledRows && scanner.next(row);) {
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

/// The delimiter that yields the most numbers and, among equals, the least text.
char likeliestDelimiter(std::string_view text)
{
    char best = ',';
    double bestScore = 0;
    for (const char delimiter : {'\t', ';', ',', '|', ' '}) {
        double score = 0;
        for (const Row& row : typicalRows(firstRows(text, delimiter))) {
            score += double(std::ranges::count_if(row.cells, spellsNumber)) -
                     0.01 * double(std::ranges::count_if(row.cells, spellsText));
        }
        // One column of numbers suits every delimiter. Only the comma then shows a row with too many cells.
        const bool splitsNothing = text.substr(0, 1 << 16).find(delimiter) == std::string_view::npos;
        if (score > bestScore && !splitsNothing) {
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
                balance += int(spellsText(row.cells[column])) - int(spellsNumber(row.cells[column]));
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
            if (spellsNumber(cell))
                commasOverPoints += std::ranges::count(cell, ',') - std::ranges::count(cell, '.');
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

/// Whether a row has more numbers than text where the table has numbers. A tie goes to its first such cell.
bool looksLikeData(const Row& row, const std::vector<bool>& holdsText)
{
    double balance = 0;
    double weight = 1.5;
    for (std::size_t column = 0; column < std::min(row.cells.size(), holdsText.size()); ++column) {
        if (holdsText[column] || isMissingCell(row.cells[column]))
            continue;
        balance += spellsNumber(row.cells[column]) ? weight : -weight;
        weight = 1;
    }
    return !row.isComment() && balance > 0;
}

bool looksLikeUnits(const Row& row)
{
    const auto isUnit = [](std::string_view cell) {
        return findUnit(cell) || secondsPer(cell) || cell == "-" || cell.starts_with('[') || cell.starts_with('(');
    };
    const auto known = std::ranges::count_if(row.cells, isUnit);
    const auto filled = std::ranges::count_if(row.cells, [](auto cell) { return !cell.empty(); });
    return known > 0 && 3 * known >= filled && std::ranges::none_of(row.cells, spellsNumber);
}

std::vector<std::string> textsOf(const Row& row)
{
    std::vector<std::string> texts;
    for (const std::string_view cell : row.cells)
        texts.push_back(unquoted(cell));
    return texts;
}

/// The header is the last of the fullest rows above the data. A comment serves only if nothing else is as full.
const Row* findHeader(std::span<const Row> above, const std::vector<bool>& holdsText)
{
    const Row* header = nullptr;
    double bestScore = 0;
    for (const Row& row : above) {
        const auto names = std::min(std::ranges::count_if(row.cells, spellsText), std::ssize(holdsText));
        const double score = double(names) - (row.isComment() ? 0.5 : 0);
        const bool isUnitRow = header && header + 1 == &row && bestScore + 1 >= score && looksLikeUnits(row);
        if (score > 0 && score >= bestScore && !isUnitRow && !looksLikeData(row, holdsText)) {
            header = &row;
            bestScore = score;
        }
    }
    return header;
}

} // namespace

bool isMissingCell(std::string_view cell)
{
    if (cell.size() > 4)
        return false;
    const std::string word = lowered(cell);
    return word.empty() || word == "nan" || word == "na" || word == "n/a" || word == "#n/a" || word == "null" ||
           word == "none";
}

std::optional<TableLayout> detectLayout(std::string_view text)
{
    TableLayout layout{.delimiter = likeliestDelimiter(text)};
    const std::vector<Row> rows = firstRows(text, layout.delimiter);
    const std::vector<Row> typical = typicalRows(rows);
    if (typical.empty())
        return std::nullopt;
    const std::size_t width = usualWidth(typical);
    layout.holdsText = textColumns(typical, width);
    layout.decimalMark = likeliestDecimalMark(typical);

    // A title row can hold a number too, but fewer than the table's rows do.
    const auto numbers = [](const Row& row) { return std::ranges::count_if(row.cells, spellsNumber); };
    const auto firstData = std::ranges::find_if(rows, [&](const Row& row) {
        return looksLikeData(row, layout.holdsText) && 2 * numbers(row) > numbers(typical.front());
    });
    const Row* header = findHeader({rows.begin(), firstData}, layout.holdsText);
    if (!header)
        return layout;

    layout.preamble = text.substr(0, std::size_t(header->text.data() - text.data()));
    layout.names = textsOf(*header);
    if (header->isComment()) {
        std::string& first = layout.names.front();
        first = trimmed(first.substr(std::min(first.size(), first.find_first_not_of("#/%"))));
        if (first.empty() && layout.delimiter == ' ')
            layout.names.erase(layout.names.begin());
    }
    const Row* next = header + 1;
    const Row* const end = rows.data() + rows.size();
    if (next != end && looksLikeUnits(*next))
        layout.units = textsOf(*next++);
    layout.firstDataLine = next != end ? next->line : std::string::npos;
    return layout;
}

} // namespace fogscope
