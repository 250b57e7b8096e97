#pragma once

#include "core/formats/reader.h"

namespace fogscope {

/// Reads the .cwa files of the Axivity AX3 and AX6. See docs/wearables.md.
std::shared_ptr<const Reader> axivityReader();

} // namespace fogscope
