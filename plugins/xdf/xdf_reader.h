#pragma once

#include "core/formats/reader.h"

namespace fogscope {

/// Reads XDF, the format of Lab Streaming Layer's recorder. See docs/wearables.md.
std::shared_ptr<const Reader> xdfReader();

} // namespace fogscope
