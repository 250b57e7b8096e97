#pragma once

#include "core/io/text/column_names.h"
#include "core/io/text/text_table.h"
#include "core/model/recording.h"

namespace fogscope {

/// A stream with the table's times and no channels yet. They come from the first time column that is not empty; or
/// else from a rate, given in `options` or stated in the preamble. Throws Question if there is neither.
Stream streamOfTable(TextTable& table, const std::vector<ColumnMeaning>& meanings, const std::string& preamble,
                     const std::filesystem::path& path, const ReadOptions& options);

/// Says how many gaps a stream has and where the first is, if it has any.
void warnOfGaps(TextTable& table, const Stream& stream);

} // namespace fogscope
