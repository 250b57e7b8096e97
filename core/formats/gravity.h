#pragma once

#include "core/model/sensor.h"

#include <string>

namespace fogscope {

/// The unit in which an accelerometer shows gravity: m/s^2, g or mg. Empty if it shows none, as when gravity has been
/// filtered out.
std::string unitFromGravity(const Sensor& sensor);

/// The unit in which a magnitude is about one g, or an empty string.
std::string unitOfOneG(double magnitude);

} // namespace fogscope
