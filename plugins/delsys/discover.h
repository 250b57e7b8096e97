#pragma once

#include "core/base/progress.h"
#include "core/model/recording.h"

#include <filesystem>

/// The CSV export of Trigno Discover, in which each column has its own rate and length.
namespace fogscope::delsys {

bool isDiscover(std::string_view text);

/// One stream for each rate or, where the file gives times, for each set of columns that share them. Throws Error.
Recording readDiscover(const std::filesystem::path& path, const ReadOptions& options, const Progress& progress);

} // namespace fogscope::delsys
