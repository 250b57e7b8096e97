#pragma once

#include "core/model/stream.h"

namespace fogscope {

/// Gives a unit to accelerometers that lack one, from gravity, and to gyroscopes, from their range.
/// Checks stated units of acceleration against gravity. Returns what it assumed or doubts, as sentences.
std::vector<std::string> inferUnits(Stream& stream, const std::string& fileName);

/// Whether a warning is one of its doubts about an accelerometer, which a corrected unit settles.
bool isAboutGravity(const std::string& warning);

} // namespace fogscope
