#pragma once

#include "core/model/interval.h"

#include <optional>

namespace fogscope {

/// When each frame of a video is shown, on the video's clock. The first frame is at 0.
struct FrameTimes {
    Samples startS;
    /// When the last frame ends.
    double endS = 0;

    std::size_t size() const { return startS.size(); }
    /// The frame on screen at a time, if the video covers it.
    std::optional<std::size_t> frameAt(double timeS) const;
};

} // namespace fogscope
