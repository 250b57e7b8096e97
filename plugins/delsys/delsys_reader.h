#pragma once

#include "core/formats/reader.h"

namespace fogscope {

/// Reads Delsys Trigno's text exports: a line about each channel, and then a time column beside each.
std::shared_ptr<const Reader> delsysReader();

} // namespace fogscope
