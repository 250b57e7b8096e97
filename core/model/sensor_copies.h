#pragma once

#include "core/model/sensor.h"

namespace fogscope {

/// A sensor whose samples repeat those of an earlier one, as when an export fills an unused slot with its neighbour.
struct SensorCopy {
    /// Both are positions in the list of sensors.
    std::size_t copy = 0;
    std::size_t original = 0;
};

/// Sensors that never vary are not copies, however alike they are.
std::vector<SensorCopy> findCopies(const std::vector<Sensor>& sensors);

/// One warning for each place that is copied.
std::vector<std::string> copyWarnings(const std::vector<Sensor>& sensors);

} // namespace fogscope
