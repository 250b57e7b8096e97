#pragma once

#include "core/formats/reader.h"

namespace fogscope {

/// Reads one trial of an exported dataset as a recording: its streams, and its raters' events.
std::shared_ptr<const Reader> datasetReader();

} // namespace fogscope
