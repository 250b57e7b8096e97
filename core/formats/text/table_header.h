#pragma once

#include "core/formats/text/row_scanner.h"

#include <span>

namespace fogscope {

struct TableHeader {
    /// From several rows, joined by spaces: "Left ankle Acc X".
    std::vector<std::string> names;
    std::vector<std::string> units;
    /// The rows that it takes up are [firstRow, endRow).
    std::size_t firstRow = 0;
    std::size_t endRow = 0;
};

bool looksLikeUnits(const Row& row);
/// A row of dashes or the like, drawn under a header.
bool isRule(const Row& row);

/// The header whose fullest row is `rows[fullest]`. It includes the rows of names and units below and, if `mayGrowUp`,
/// as many rows of group names above as are needed to complete the column names.
TableHeader headerAround(std::span<const Row> rows, std::size_t fullest, char delimiter, bool mayGrowUp);

} // namespace fogscope
