#pragma once

#include "core/model/stream.h"
#include "core/simulate/gait_script.h"

namespace fogscope {

/// What accelerometers (m/s²) and gyroscopes (rad/s) on both feet, both shanks and the lower back measure: the
/// derivatives of the body's motion, in each sensor's own axes, with gravity and seeded noise.
Stream simulateSensors(const GaitScript& script, double rateHz, std::uint64_t seed);

} // namespace fogscope
