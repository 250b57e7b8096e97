#pragma once

#include "core/formats/reader.h"

namespace fogscope {

/// Reads one trial of a MATLAB file in the layout of the Mobilise-D consortium.
std::shared_ptr<const Reader> mobilisedReader();

} // namespace fogscope
