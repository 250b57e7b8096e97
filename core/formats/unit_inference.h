#pragma once

#include "core/model/stream.h"

namespace fogscope {

/// Infers missing units: an accelerometer's from gravity, and a gyroscope's from its range. Also checks stated units of
/// acceleration against gravity. Returns its assumptions and doubts as warnings.
std::vector<std::string> inferUnits(Stream& stream, const std::string& fileName);

/// Whether a warning is one from `inferUnits` about an accelerometer, which correcting the unit resolves.
bool isAboutGravity(const std::string& warning);

} // namespace fogscope
