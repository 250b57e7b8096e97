#pragma once

#include "core/formats/reader.h"

namespace fogscope {

/// Reads PhysioNet's Gait in Parkinson's Disease: no header; seconds, eight sensors under each foot, and both totals,
/// in N.
std::shared_ptr<const Reader> physionetReader();

} // namespace fogscope
