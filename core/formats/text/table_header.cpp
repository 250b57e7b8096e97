#include "core/formats/text/table_header.h"

#include "core/base/text.h"
#include "core/base/words.h"
#include "core/formats/text/cells.h"
#include "core/formats/text/column_names.h"
#include "core/model/units.h"

#include <algorithm>
#include <set>

namespace fogscope {
namespace {

using HeaderCells = std::vector<std::string>;

constexpr std::size_t mostHeaderRows = 5;

HeaderCells textsOf(const Row& row, char delimiter)
{
    HeaderCells texts;
    for (const std::string_view cell : row.cells)
        texts.push_back(unquoted(cell));
    if (row.isComment()) {
        std::string& first = texts.front();
        first = std::string(trimmed(first.substr(std::min(first.size(), first.find_first_not_of("#/%")))));
        if (first.empty() && delimiter == ' ')
            texts.erase(texts.begin());
    }
    return texts;
}

/// A group's name stands over its first column only, as merged cells are saved.
HeaderCells joinedNames(const std::vector<HeaderCells>& rows)
{
    std::size_t width = 0;
    for (const HeaderCells& row : rows)
        width = std::max(width, row.size());
    HeaderCells names;
    HeaderCells current(rows.size());
    for (std::size_t column = 0; column < width; ++column) {
        const auto cell = [&](std::size_t row) { return column < rows[row].size() ? rows[row][column] : ""; };
        std::size_t top = 0;
        while (top < rows.size() && cell(top).empty())
            ++top;
        HeaderCells parts;
        for (std::size_t row = 0; top < rows.size() && row < rows.size(); ++row) {
            if (row >= top)
                current[row] = cell(row);
            if (!current[row].empty() && (parts.empty() || parts.back() != current[row]))
                parts.push_back(current[row]);
        }
        // A time or label column after a group is no part of that group.
        const bool standsAlone =
            top > 0 && top < rows.size() && meaningOf(cell(top)).kind != ColumnMeaning::Kind::Signal;
        // The unit in "Acc (g)" over "X" belongs at the end.
        std::string unit;
        for (std::string& part : parts) {
            const std::string bare = withoutUnit(part);
            unit = bare.size() < part.size() ? part.substr(bare.size()) : unit;
            part = bare;
        }
        names.push_back(standsAlone ? cell(top) : joined(parts, " ") + unit);
    }
    return names;
}

bool namesTime(const HeaderCells& names)
{
    return std::ranges::any_of(
        names, [](const std::string& name) { return meaningOf(name).kind == ColumnMeaning::Kind::Time; });
}

/// Whether names repeat, are bare axes, or lack what the row above supplies.
bool needsRowAbove(const HeaderCells& names, const HeaderCells& above)
{
    const auto filled = std::ranges::count_if(above, [](const std::string& cell) { return !cell.empty(); });
    const bool isTitle = filled == 1 && !above.front().empty();
    if (isTitle || above.size() > names.size() + 1 || std::ranges::any_of(above, spellsValue))
        return false;
    if (namesTime({above.front()}) && !namesTime(names) && (names.front().empty() || filled > 2))
        return true;
    // "Subject, P01" is a note, and names no group.
    if (filled == 2 && above.size() > 1 && !above[0].empty() && !above[1].empty())
        return false;
    std::set<std::string> seen;
    return std::ranges::any_of(names, [&](const std::string& name) {
        const std::string bare = lowered(withoutUnit(name));
        return !name.empty() && (!seen.insert(name).second || bare == "x" || bare == "y" || bare == "z");
    });
}

} // namespace

bool looksLikeUnits(const Row& row)
{
    const auto isUnit = [](std::string_view cell) {
        const bool isOtherUnit =
            hasAny({std::string(cell)}, {"V", "mV", "uV", "µV", "mm", "cm", "deg", "rad", "Nm", "Nmm", "N.mm", "uT"});
        return findUnit(cell) || secondsPer(cell) || isOtherUnit || cell == "-" || cell.starts_with('[') ||
               cell.starts_with('(');
    };
    const auto known = std::ranges::count_if(row.cells, isUnit);
    const auto filled = std::ranges::count_if(row.cells, [](auto cell) { return !cell.empty(); });
    // Beside AP and ML, V is an axis.
    const bool namesAxes = std::ranges::any_of(row.cells, [](auto cell) { return cell == "AP" || cell == "ML"; });
    return known > 0 && 3 * known >= filled && !namesAxes && std::ranges::none_of(row.cells, spellsNumber);
}

bool isRule(const Row& row)
{
    return row.text.find_first_not_of("-=_,;| \t") == std::string_view::npos &&
           std::ranges::any_of(row.cells, [](std::string_view cell) { return cell.size() > 2; });
}

TableHeader headerAround(std::span<const Row> rows, std::size_t fullest, char delimiter, bool mayGrowUp)
{
    TableHeader header{.firstRow = fullest, .endRow = fullest + 1};
    std::vector<HeaderCells> nameRows{textsOf(rows[fullest], delimiter)};
    for (; header.endRow < rows.size() && nameRows.size() < mostHeaderRows; ++header.endRow) {
        const Row& row = rows[header.endRow];
        if (isRule(row))
            continue;
        if (header.units.empty() && looksLikeUnits(row))
            header.units = textsOf(row, delimiter);
        else if (!row.isComment() && std::ranges::none_of(row.cells, spellsValue) &&
                 std::ranges::count_if(row.cells, spellsText) > 1 && row.filledWidth() <= nameRows.front().size())
            nameRows.push_back(textsOf(row, delimiter));
        else
            break;
    }
    header.names = nameRows.size() == 1 ? nameRows.front() : joinedNames(nameRows);
    while (mayGrowUp && delimiter != ' ' && header.firstRow > 0 && nameRows.size() < mostHeaderRows) {
        const Row& above = rows[header.firstRow - 1];
        HeaderCells cells = textsOf(above, delimiter);
        if (above.line + 1 != rows[header.firstRow].line || above.isComment() || !needsRowAbove(header.names, cells))
            break;
        nameRows.insert(nameRows.begin(), std::move(cells));
        header.names = joinedNames(nameRows);
        --header.firstRow;
    }
    return header;
}

} // namespace fogscope
