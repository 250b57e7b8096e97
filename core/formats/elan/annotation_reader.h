#pragma once

#include "core/formats/reader.h"

namespace fogscope {

/// Reads an annotation file as a recording with events and no streams, so that it can be a source of a trial.
std::shared_ptr<const Reader> annotationReader();

} // namespace fogscope
