#pragma once

#include <optional>
#include <string>

/// What one cell of a table holds.
namespace fogscope {

/// Whether a cell denotes a missing value: empty, NaN, NA, N/A, #N/A, null or None.
bool isMissingCell(std::string_view cell);

/// Parses a number with thousands separators, such as "1,234.5" or "1 234,5". One that could be a decimal fraction,
/// such as "1,234", is accepted only if `markIsKnown`.
std::optional<double> groupedNumber(std::string_view cell, char decimalMark, bool markIsKnown);

/// A cell's number: NaN if it is missing or infinite, and nullopt if the cell is not a number.
std::optional<double> cellValue(std::string_view cell, char decimalMark, bool markIsKnown = false);

/// Whether a cell is a number, with either decimal mark.
bool spellsNumber(std::string_view cell);
/// Whether a cell is a number, a date with a time, or a clock time.
bool spellsValue(std::string_view cell);
/// Whether a cell is neither such a value nor missing.
bool spellsText(std::string_view cell);

/// A cell's text for quoting in a message: shortened, and without control characters.
std::string excerpt(std::string_view cell);

} // namespace fogscope
