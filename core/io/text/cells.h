#pragma once

#include <optional>
#include <string>

/// What one cell of a table holds.
namespace fogscope {

/// Whether a cell stands for a missing value: empty, NaN, NA, N/A, #N/A, null or None.
bool isMissingCell(std::string_view cell);

/// A number with marks between its thousands, such as "1,234.5" or "1 234,5". One that could be a decimal fraction,
/// such as "1,234", counts only if `markIsKnown`.
std::optional<double> groupedNumber(std::string_view cell, char decimalMark, bool markIsKnown);

/// A cell's number, NaN if it is missing or infinite, or nothing if it is neither.
std::optional<double> cellValue(std::string_view cell, char decimalMark, bool markIsKnown = false);

/// With either decimal mark.
bool spellsNumber(std::string_view cell);
/// A number, a date with a time, or a clock time.
bool spellsValue(std::string_view cell);
/// Neither a value nor missing.
bool spellsText(std::string_view cell);

/// A cell as a message quotes it: short, and with nothing that a terminal would act on.
std::string excerpt(std::string_view cell);

} // namespace fogscope
