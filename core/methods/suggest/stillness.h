#pragma once

#include "core/methods/suggest/legs.h"

/// Tells standing from moving by fixed rules. Labs differ in whether their trials hold any standing, so trees that had
/// to learn this would learn the lab instead.
namespace fogscope::suggest {

/// For each row, from 0 in standing to 1 where a leg is at work. The trees' probability is multiplied by it.
std::vector<double> movingShare(const Legs& legs);

/// The times at which no leg moves, for at least 1.5 s, after one has.
Intervals findStops(const Legs& legs);

} // namespace fogscope::suggest
