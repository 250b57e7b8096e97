#pragma once

#include "core/formats/reader.h"

namespace fogscope {

/// Reads APDM's HDF5 files, and its CSV exports with three rows of header.
std::shared_ptr<const Reader> apdmReader();

} // namespace fogscope
