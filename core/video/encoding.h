#pragma once

#include "core/video/image.h"
#include "core/video/sound.h"

#include <filesystem>
#include <functional>
#include <string>

namespace fogscope {

/// The bytes of a PNG file.
std::string encodePng(const Image& image);

struct VideoEncoding {
    /// Written as AAC, unless it is empty.
    Sound sound;
    /// H.264's rate factor: 23 is usual, and 35 is coarse.
    int compression = 23;
};

/// Writes an MP4 file of `count` frames at a steady rate: H.264 where FFmpeg has an encoder for it, and else MPEG-4.
/// `draw` gives frames of one size, with even sides. Throws Error, or whatever `draw` throws.
void writeVideo(const std::filesystem::path& path, int framesPerSecond, std::size_t count,
                const std::function<Image(std::size_t)>& draw, const VideoEncoding& encoding = {});

} // namespace fogscope
