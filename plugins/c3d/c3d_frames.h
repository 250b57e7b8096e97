#pragma once

#include "core/base/progress.h"
#include "plugins/c3d/c3d_head.h"

#include <array>

namespace fogscope::c3d {

/// Each frame holds its markers, and then several samples of every analog channel.
struct FrameLayout {
    double frameHz = 0;
    std::size_t channels = 0;
    std::size_t samplesPerFrame = 0;
    /// The bytes of one number.
    std::size_t width = 0;
    std::size_t markerBytes = 0;
    /// Where the frames start in the file.
    std::size_t start = 0;
    /// The whole frames to read.
    std::size_t frames = 0;
    bool isCut = false;
    /// Whether more frames follow than any count in the file explains.
    bool hasSurplus = false;
    /// Whether the parameters or the file's length overruled the header.
    bool correctsHeader = false;

    std::size_t frameBytes() const { return markerBytes + width * channels * samplesPerFrame; }
};

/// Throws Error.
FrameLayout layoutOf(const Head& head, const std::filesystem::path& path);

using Point = std::array<double, 3>;

struct Frames {
    /// By channel, in their units.
    std::vector<std::vector<double>> analog;
    /// The mean of the left foot's markers and of the right's in each frame, NaN where none is seen. Empty for a foot
    /// with no markers.
    std::array<std::vector<Point>, 2> feet;
};

/// Throws Error or Cancelled.
Frames readFrames(const Head& head, const FrameLayout& layout, const std::filesystem::path& path,
                  const Progress& progress);

} // namespace fogscope::c3d
