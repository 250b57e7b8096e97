#pragma once

#include "core/formats/reader.h"

namespace fogscope {

/// Reads the text that Vicon Nexus exports: a stream for each section of samples, and its events.
std::shared_ptr<const Reader> viconReader();

} // namespace fogscope
