#pragma once

#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace fogscope {

/// A number, NaN where it is missing, or text.
using Cell = std::variant<double, std::string>;

/// A number to four significant digits, "–" for a missing one, or the text.
std::string toDisplayText(const Cell& cell);

struct Table {
    std::string name;
    std::vector<std::string> columns;
    /// Each has a cell for every column, and the cells of a column are of one kind.
    std::vector<std::vector<Cell>> rows;

    /// A cell by its column's name. Throws Error if there is no such column.
    const Cell& cell(std::size_t row, std::string_view column) const;
    /// The same for a number. It is missing where the cell holds text.
    double number(std::size_t row, std::string_view column) const;
};

} // namespace fogscope
