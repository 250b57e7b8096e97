#pragma once

#include "core/formats/text/column_names.h"
#include "core/formats/text/text_table.h"
#include "core/model/event.h"
#include "core/model/stream.h"

namespace fogscope {

/// The events in a column of flags or labels, which was read as text. Gives nothing if its values are not labels.
/// Whatever is unclear about it is added to the table's warnings.
std::optional<std::vector<Event>> eventsInColumn(TextTable& table, const TextColumn& column,
                                                 const ColumnMeaning& meaning, const Stream& stream, char decimalMark);

/// The events in Daphnet's coding: 0 outside the task, 1 in it, and 2 in a freeze.
std::vector<Event> eventsInDaphnetCoding(std::span<const double> codes, const Stream& stream);

/// A column that was read as text, as numbers. Gives nothing if a cell is neither a number nor missing.
std::optional<std::vector<double>> numbersInColumn(const TextColumn& column, std::size_t rows, char decimalMark);

} // namespace fogscope
