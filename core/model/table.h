#pragma once

#include <string>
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
};

} // namespace fogscope
