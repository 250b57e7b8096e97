#pragma once

#include "core/formats/reader.h"

namespace fogscope {

/// Reads the text exports of Xsens MT Manager and Xsens DOT, which state no units.
std::shared_ptr<const Reader> xsensReader();

} // namespace fogscope
