#pragma once

#include "core/formats/reader.h"

namespace fogscope {

/// Reads FoG-STAR's table of sensor data (Borzì and others 2025), one subject's session and task at a time.
std::shared_ptr<const Reader> fogstarReader();

} // namespace fogscope
