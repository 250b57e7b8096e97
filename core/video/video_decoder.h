#pragma once

#include "core/video/video_index.h"

namespace fogscope {

inline constexpr std::size_t usualFrameCacheBytes = std::size_t(320) << 20;

/// Gives any frame of a video, exactly. It keeps the frames around the last one asked for, so that steps in both
/// directions are quick. One thread at a time may use it.
class VideoDecoder {
public:
    explicit VideoDecoder(std::shared_ptr<const VideoIndex> index, std::size_t cacheBytes = usualFrameCacheBytes);
    ~VideoDecoder();

    /// Frame `frame` (from 0), upright, deinterlaced and tone-mapped. Throws Error if it cannot be decoded, and never
    /// gives another in its place.
    Image image(std::size_t frame, const Progress& progress = {});

    /// A frame as it is stored, in grey, averaged down to a size whose width is a multiple of 32. It throws as `image`.
    std::vector<std::uint8_t> brightness(std::size_t frame, int width, int height, const Progress& progress = {});

    /// Decodes a frame into the cache, ahead of its use.
    void prepare(std::size_t frame, const Progress& progress = {});

private:
    class Engine;
    std::unique_ptr<Engine> m_engine;
};

} // namespace fogscope
