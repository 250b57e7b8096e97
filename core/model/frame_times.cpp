#include "core/model/frame_times.h"

#include <algorithm>

namespace fogscope {

std::optional<std::size_t> FrameTimes::frameAt(double timeS) const
{
    if (startS.empty() || !Interval{startS.front(), endS}.contains(timeS))
        return std::nullopt;
    const auto framesBegun = std::size_t(std::ranges::upper_bound(startS, timeS + sameMomentS) - startS.begin());
    return std::max<std::size_t>(framesBegun, 1) - 1;
}

} // namespace fogscope
