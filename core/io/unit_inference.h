#pragma once

#include "core/model/stream.h"

namespace fogscope {

/// Gives a unit to accelerometers that lack one, from gravity, and to gyroscopes, from their range.
/// Checks stated units of acceleration against gravity. Returns what it assumed or doubts, as sentences.
std::vector<std::string> inferUnits(Stream& stream, const std::string& fileName);

} // namespace fogscope
