#pragma once

#include "core/model/recording.h"

namespace fogscope {

/// Adds a warning that names the vertical forces with no side, and says how to give it.
void warnOfForcesWithoutSide(Recording& recording, const std::string& fileName);

} // namespace fogscope
