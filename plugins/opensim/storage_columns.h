#pragma once

#include "core/formats/device/device_table.h"

namespace fogscope::opensim {

/// What a storage file's columns mean. An external load has a force (vx, vy, vz), a point (px, py, pz) and a torque.
std::vector<ColumnMeaning> meaningsOfStorage(const std::vector<std::string>& names);

/// Y is up in OpenSim, but a file that was not rotated from the lab's axes bears its load on Z. Gives such a file's
/// forces the axes x, y and z, with a warning.
void checkUpAxis(DeviceTable& table);

} // namespace fogscope::opensim
