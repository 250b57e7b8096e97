#pragma once

#include "core/formats/reader.h"

namespace fogscope {

/// Reads the analog channels and events of a C3D file. Its markers only show which foot is on a plate.
std::shared_ptr<const Reader> c3dReader();

} // namespace fogscope
