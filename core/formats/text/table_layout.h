#pragma once

#include "core/formats/text/cells.h"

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
    /// Likewise, whether it mostly holds dates or clock times. Those are not text.
    std::vector<bool> holdsClock;
    std::size_t firstDataLine = 1;
    /// A cell such as "1,234", if it is unclear whether its comma is a decimal mark or a thousands separator.
    std::string ambiguousNumber;
    /// Whether the user specified the decimal mark, so that the other mark can only be a thousands separator.
    bool decimalMarkIsGiven = false;
    /// For each column, whether its numbers may be kept on disk if the file is too large for memory.
    std::vector<bool> maySpill;
};

/// The parts of a table's layout that the user specified. The rest is detected.
struct LayoutHints {
    std::optional<char> delimiter;
    std::optional<char> decimalMark;
    /// 0 for a table with no header.
    std::optional<std::size_t> headerLine;
};

/// Works out the layout from the first few hundred rows. Gives nothing if they hold no numbers.
std::optional<TableLayout> detectLayout(std::string_view text, const LayoutHints& hints = {});

} // namespace fogscope
