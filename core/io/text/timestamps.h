#pragma once

#include "core/model/recording.h"

/// Mends the habits of devices' clocks.
namespace fogscope {

/// Carries time on where a counter of 8 to 32 bits overflows, or a clock starts a new minute, hour or day. Any other
/// step back is left. Returns the rows at which it did.
std::vector<std::size_t> unwrapTime(std::span<double> timestamps);

/// How many timestamps equal the one before.
std::size_t countRepeats(std::span<const double> timestamps);

/// As `fittedStream`, but samples that share a timestamp are spread over the time to the next one.
Stream streamOfTimestamps(const std::string& name, std::span<const double> timestamps, double secondsPerUnit);

/// The clock whose first reading is a number of seconds: UTC if that is since 1970 and in this century.
ClockReading clockStartingAt(double seconds);

} // namespace fogscope
