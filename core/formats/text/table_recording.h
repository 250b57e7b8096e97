#pragma once

#include "core/formats/text/column_names.h"
#include "core/formats/text/text_table.h"
#include "core/model/recording.h"

namespace fogscope {

/// Applies the settings `time` and `time_unit`. Throws Error on a column that is not there.
void applyTimeSettings(const std::vector<std::string>& names, std::vector<ColumnMeaning>& meanings,
                       const ReadOptions& options);

/// Makes streams, events and the subject of a table, with one meaning for each column. Columns of flags and labels must
/// have been read as text. Signals that have time columns of their own become streams of their own. Throws Error or
/// Question.
Recording recordingOfTable(TextTable table, const std::vector<ColumnMeaning>& meanings, const TableLayout& layout,
                           const std::filesystem::path& path, const ReadOptions& options);

/// The parts of one file as one recording, each placed by its `start`.
Recording joinedRecording(std::vector<Recording> parts);

} // namespace fogscope
