#pragma once

#include "plugins/xdf/xdf_file.h"

namespace fogscope::xdf {

/// Moves a stream's timestamps to the recorder's clock, by a robust line through the offsets between each two resets of
/// the sender's clock. Adds each reset to `breaks`, and returns their number. It may shorten `timeS`, where the sender
/// closed and left a stray sample.
std::size_t synchronize(StoredStream& stream, const Progress& progress);

} // namespace fogscope::xdf
