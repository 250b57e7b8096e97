#pragma once

#include "core/methods/result.h"

#include <filesystem>

namespace fogscope {

/// A table as CSV: UTF-8, commas, decimal points, and an empty cell for a missing value.
/// Text that a spreadsheet would run as a formula gets an apostrophe in front.
std::string toCsv(const Table& table);

/// `time_s` and then each channel.
std::string toCsv(const Stream& stream);
/// Writes the same CSV to a file, piece by piece, and replaces the file atomically.
void writeCsv(const Stream& stream, const std::filesystem::path& path);

/// `start_s`, `end_s`, `label`, and a column for each attribute that is used.
Table eventTable(const std::vector<Event>& events);

/// `start_s`, `end_s`, `label`, `rater`, the vocabulary's attributes and any others, and `note`, in order of time.
Table annotationTable(const std::vector<AnnotationSet>& sets);

} // namespace fogscope
