#pragma once

#include "core/methods/gait/features.h"

namespace fogscope {

/// Warnings where the steps of two sensors cannot both be true.

/// Compares a foot's heel strikes with those of the shank on the same side, if the sensors include one.
std::optional<std::string> checkAgainstShank(const Leg& foot, const std::vector<Sensor>& sensors);

/// In walking, each foot strikes about halfway through the other's stride.
std::optional<std::string> checkLeftAgainstRight(const std::vector<Stride>& strides);

} // namespace fogscope
