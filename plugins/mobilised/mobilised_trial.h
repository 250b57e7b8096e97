#pragma once

#include "core/base/progress.h"
#include "core/model/recording.h"
#include "plugins/mobilised/mobilised_layout.h"

#include <filesystem>

namespace fogscope::mobilised {

/// One stream for each set of instruments that share their times. Throws Error, or Question if there is no rate.
Recording readTrial(const std::filesystem::path& path, const TrialEntry& trial, const ReadOptions& options,
                    const Progress& progress);

} // namespace fogscope::mobilised
