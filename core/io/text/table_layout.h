#pragma once

#include <optional>
#include <string>
#include <vector>

namespace fogscope {

/// How a table of samples is laid out in its text.
struct TableLayout {
    char delimiter = ',';
    char decimalMark = '.';
    /// The lines above the header.
    std::string preamble;
    /// Empty if the table has no header.
    std::vector<std::string> names;
    /// From a row of units under the header. Empty if there is none.
    std::vector<std::string> units;
    /// For each column of the first rows, whether it mostly holds text.
    std::vector<bool> holdsText;
    std::size_t firstDataLine = 1;
};

/// Works out the layout from the first few hundred rows. Gives nothing if they hold no numbers.
std::optional<TableLayout> detectLayout(std::string_view text);

/// Whether a cell stands for a missing value: empty, NaN, NA, N/A, #N/A, null or None.
bool isMissingCell(std::string_view cell);

} // namespace fogscope
