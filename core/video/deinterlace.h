#pragma once

#include "core/video/libav.h"

namespace fogscope {

/// The picture of an interlaced frame's earlier field, which is the one at the frame's time. A pixel of the later field
/// is kept where it lies between those above and below it, and is otherwise the nearer of the two. No other frame is
/// used, so the picture does not depend on how the frame was reached. Null for a pixel format that cannot be treated.
libav::Owned<AVFrame> deinterlaced(const AVFrame& frame);

} // namespace fogscope
