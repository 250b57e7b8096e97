#pragma once

#include "core/methods/analysis/derived_signal.h"

#include <filesystem>

namespace fogscope {

/// The user's own lanes, in lanes.json in the folder of a trial or of a study. See docs/formats.md.

/// None if there is no such file. Throws Error if it is damaged or from a newer version.
std::vector<DerivedSignal> readLanes(const std::filesystem::path& folder);
/// Throws Error.
void saveLanes(const std::vector<DerivedSignal>& lanes, const std::filesystem::path& folder);

} // namespace fogscope
