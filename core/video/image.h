#pragma once

#include <cstdint>
#include <vector>

namespace fogscope {

/// A picture of square pixels, row by row, each 0xFFRRGGBB.
struct Image {
    int width = 0;
    int height = 0;
    std::vector<std::uint32_t> pixels;

    Image() = default;
    Image(int width, int height) : width(width), height(height), pixels(std::size_t(width) * std::size_t(height)) {}

    std::uint32_t& at(int x, int y) { return pixels[std::size_t(y) * std::size_t(width) + std::size_t(x)]; }
    std::uint32_t at(int x, int y) const { return pixels[std::size_t(y) * std::size_t(width) + std::size_t(x)]; }
};

/// How a stored picture is turned upright: first transposed, and then mirrored.
struct Orientation {
    bool transposed = false;
    bool mirroredX = false;
    bool mirroredY = false;
};

Image upright(Image stored, Orientation orientation);

} // namespace fogscope
