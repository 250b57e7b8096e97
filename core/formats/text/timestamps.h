#pragma once

#include "core/model/recording.h"

/// Corrects common quirks of device timestamps.
namespace fogscope {

/// Unwraps time where a counter of 8 to 32 bits overflows, or a clock starts a new minute, hour or day. Any other
/// backward step is left unchanged. Returns the rows at which time wrapped.
std::vector<std::size_t> unwrapTime(std::span<double> timestamps);

/// How many timestamps equal the one before.
std::size_t countRepeats(std::span<const double> timestamps);

/// As `fittedStream`, but samples that share a timestamp are spread over the time to the next one.
Stream streamOfTimestamps(const std::string& name, std::span<const double> timestamps, double secondsPerUnit);

/// Interprets a first timestamp in seconds: as UTC if, read as Unix time, it falls in this century.
ClockReading clockStartingAt(double seconds);

} // namespace fogscope
