#include "core/video/image.h"

#include <algorithm>

namespace fogscope {

Image upright(Image stored, Orientation orientation)
{
    if (!orientation.transposed && !orientation.mirroredX && !orientation.mirroredY)
        return stored;
    Image turned = orientation.transposed ? Image(stored.height, stored.width) : Image(stored.width, stored.height);
    // Working in strips keeps the columns that a transposition reads in the cache.
    constexpr int strip = 32;
    for (int left = 0; left < turned.width; left += strip) {
        for (int y = 0; y < turned.height; ++y) {
            const int v = orientation.mirroredY ? turned.height - 1 - y : y;
            for (int x = left; x < std::min(left + strip, turned.width); ++x) {
                const int u = orientation.mirroredX ? turned.width - 1 - x : x;
                turned.at(x, y) = orientation.transposed ? stored.at(v, u) : stored.at(u, v);
            }
        }
    }
    return turned;
}

} // namespace fogscope
