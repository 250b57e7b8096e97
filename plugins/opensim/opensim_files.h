#pragma once

#include "core/formats/device/device_table.h"

namespace fogscope::opensim {

/// Reads a .mot or .sto file. Throws Error, or Question if it has no time.
Recording readStorage(RowInput& input, const std::filesystem::path& path, const ReadOptions& options);

/// Reads a .trc file. Throws Error.
Recording readMarkers(RowInput& input, const std::filesystem::path& path, const ReadOptions& options);

/// Whether a line of text ends a storage file's header.
bool endsHeader(std::string_view line);

/// Splits a row anew at each run of the given marks.
void splitAtAny(Row& row, std::string_view marks);

/// Whether a row that was split at tabs has spaces between its numbers too.
bool hasSpacesBetween(const Row& row);

/// Whether a row is what is left of one in a file that was cut short, given how many rows its header states.
bool isCutRow(const Row& row, std::size_t rowsBefore, double statedRows);

} // namespace fogscope::opensim
