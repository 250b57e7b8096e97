#pragma once

#include "core/formats/text/column_names.h"
#include "core/formats/text/text_table.h"

#include <string>
#include <vector>

namespace fogscope {

/// Columns that tell the time or the rate without being named as the time.

/// Marks a column such as "SampleRate", which holds one number, as unused. Returns a line that states that rate, as a
/// preamble would, or an empty text.
std::string takeRateColumn(const TextTable& table, std::vector<ColumnMeaning>& meanings);

/// In a table with no time, takes an unnamed first column as the time if it rises steadily and does not count rows.
void takeUnnamedTime(TextTable& table, std::vector<ColumnMeaning>& meanings);

/// Turns a table that is sorted with the newest row first the right way up, with a warning.
void putOldestFirst(TextTable& table, const TextColumn& time);

} // namespace fogscope
