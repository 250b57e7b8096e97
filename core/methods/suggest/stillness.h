#pragma once

#include "core/methods/suggest/legs.h"

/// Tells standing from moving by fixed rules. Labs differ in whether their trials hold any standing, so trees that had
/// to learn this would learn the lab instead.
namespace fogscope::suggest {

/// For each row, a value from 0 (standing) to 1 (a leg is moving). The trees' probability is multiplied by it.
std::vector<double> movingShare(const Legs& legs);

/// The intervals of at least 1.5 s in which no leg moves, after the first movement.
Intervals findStops(const Legs& legs);

} // namespace fogscope::suggest
