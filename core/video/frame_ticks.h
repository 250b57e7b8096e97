#pragma once

#include <cstdint>
#include <limits>
#include <vector>

/// Times for frames of which only some have one. A tick is a timestamp in the stream's own unit.
namespace fogscope {

using Ticks = std::vector<std::int64_t>;

inline constexpr std::int64_t noTick = std::numeric_limits<std::int64_t>::min();

/// Whether the known ticks never go back.
bool knownTicksRise(const Ticks& ticks);

/// How many known ticks are not where the known one before them and a steady step would put them.
std::size_t unsteadyTicks(const Ticks& ticks, double step);

/// Interpolates the unknown ticks, and any that stray from their neighbours. `statedStep` serves where too few are
/// known to measure the step. Ticks that are all known are left as they are.
Ticks filledTicks(Ticks ticks, double statedStep);

} // namespace fogscope
