#pragma once

#include "core/base/progress.h"
#include "core/model/recording.h"

#include <filesystem>

namespace fogscope {

/// Whether an HDF5 file has APDM's layout: /Sensors/ID/Time or, before version 5, /CASE/Time and a CaseIdList.
bool isApdmHdf5(const std::filesystem::path& path);

/// One stream for each sensor, or one for all that share their times. Throws Error.
Recording readApdmHdf5(const std::filesystem::path& path, const Progress& progress);

} // namespace fogscope
