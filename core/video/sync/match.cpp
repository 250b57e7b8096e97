#include "core/video/sync/match.h"

#include <algorithm>
#include <cmath>

namespace fogscope {

Match surest(std::span<const Match> attempts, double sameS)
{
    if (attempts.empty())
        return {};
    Match best = std::ranges::max(attempts, {}, &Match::confidence);
    double rivalDoubt = 1;
    for (const Match& other : attempts) {
        if (other.isSure() && std::abs(other.offsetS - best.offsetS) > sameS)
            rivalDoubt = std::min(rivalDoubt, 1 - other.confidence);
    }
    // An equally confident rival reduces the confidence to 0.
    best.confidence = 1 - std::max(1 - best.confidence, 1e-9) / std::max(rivalDoubt, 1e-9);
    return best;
}

} // namespace fogscope
