#include "core/stats/ranks.h"

#include <algorithm>
#include <numeric>

namespace fogscope {

Ranks ranksOf(std::span<const double> values)
{
    std::vector<std::size_t> order(values.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](std::size_t i) { return values[i]; });
    Ranks ranks{std::vector<double>(values.size())};
    for (std::size_t begin = 0, end = 0; begin < order.size(); begin = end) {
        while (end < order.size() && values[order[end]] == values[order[begin]])
            ++end;
        for (std::size_t i = begin; i < end; ++i)
            ranks.values[order[i]] = double(begin + end + 1) / 2;
        const auto size = double(end - begin);
        ranks.ties += size * size * size - size;
    }
    return ranks;
}

} // namespace fogscope
