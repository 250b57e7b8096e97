#pragma once

#include "core/model/recording.h"

#include <span>
#include <string>

namespace fogscope {

/// Rates and samples that no sensor gives. See docs/formats.md.

/// Throws Error on a rate that the user gave, if no recording has it.
void refuseAbsurdRate(double rateHz);
/// Throws Error if a stream is faster than any sensor, or if all are too slow to show a movement.
void refuseAbsurdRates(const Recording& recording, const std::string& fileName);

/// Makes values that are far beyond the rest of their channel missing, and adds a warning to `recording`. It names the
/// first one's line, if there are `lines`, and else its time.
void dropAbsurdValues(Stream& stream, const std::string& fileName, std::span<const std::size_t> lines,
                      Recording& recording);

} // namespace fogscope
