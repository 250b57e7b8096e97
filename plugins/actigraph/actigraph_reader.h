#pragma once

#include "core/formats/reader.h"

namespace fogscope {

/// Reads an ActiGraph's .gt3x file, and the raw CSV that ActiLife exports. See docs/wearables.md.
std::shared_ptr<const Reader> actigraphReader();

} // namespace fogscope
