#pragma once

#include "core/formats/reader.h"

namespace fogscope {

/// Reads a BIDS motion file, with its channels, rate, events and start from the files that describe it.
std::shared_ptr<const Reader> bidsReader();

} // namespace fogscope
