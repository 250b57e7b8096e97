#pragma once

#include "core/methods/escape/null_models.h"

#include <filesystem>

namespace fogscope {

/// Writes a run as the vertical forces of simulated stepping in place, with its freeze flagged, to simulated.csv in a
/// folder, and gives that file. Throws Error, and changes nothing, if the folder has such a file that is not a run.
std::filesystem::path writeNullRecording(const std::filesystem::path& folder, const NullRun& run, double rateHz,
                                         std::uint64_t seed);

} // namespace fogscope
