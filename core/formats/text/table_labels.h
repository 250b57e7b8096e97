#pragma once

#include "core/formats/text/column_names.h"
#include "core/formats/text/text_table.h"
#include "core/model/recording.h"

#include <vector>

namespace fogscope {

/// Decides which columns of a table are labels, and gives the recording their events, and the settings, doubts and
/// warnings about them. Returns for each column whether it was taken. See docs/labels.md.
std::vector<bool> takeLabelColumns(const TextTable& table, const std::vector<ColumnMeaning>& meanings,
                                   const Stream& stream, char decimalMark, const ReadOptions& options,
                                   Recording& recording);

} // namespace fogscope
