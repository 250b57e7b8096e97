#pragma once

#include "core/formats/reader.h"

namespace fogscope {

/// Reads a GENEActiv's .bin file, and the raw CSV that its software exports. See docs/wearables.md.
std::shared_ptr<const Reader> geneactivReader();

} // namespace fogscope
