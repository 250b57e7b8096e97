#include "core/dsp/extremes.h"

namespace fogscope {

ExtremesIndex::ExtremesIndex(std::span<const double> values) : m_values(values)
{
    for (std::size_t size = values.size() / fanOut; size > 0; size /= fanOut) {
        // The first level would take 65 MB for a week of one channel, so a very long signal goes without it.
        std::vector<Extremes> level(m_levels.empty() && size > 1 << 20 ? 0 : size);
        for (std::size_t i = 0; i < level.size(); ++i)
            level[i] = scan(m_levels.size(), i * fanOut, (i + 1) * fanOut);
        m_levels.push_back(std::move(level));
    }
}

Extremes ExtremesIndex::scan(std::size_t level, std::size_t begin, std::size_t end) const
{
    Extremes result;
    if (level == 0 || m_levels[level - 1].empty()) {
        const std::size_t step = level == 0 ? 1 : fanOut;
        for (const double value : m_values.subspan(begin * step, (end - begin) * step))
            result.add(value);
    } else {
        for (const Extremes& entry : std::span(m_levels[level - 1]).subspan(begin, end - begin))
            result.add(entry);
    }
    return result;
}

Extremes ExtremesIndex::of(std::size_t begin, std::size_t end) const
{
    Extremes result;
    std::size_t level = 0;
    for (; begin + 2 * fanOut < end || (begin < end && (begin | end) % fanOut == 0); ++level) {
        const std::size_t first = (begin + fanOut - 1) / fanOut;
        if ((begin | end) % fanOut != 0) {
            result.add(scan(level, begin, first * fanOut));
            result.add(scan(level, end / fanOut * fanOut, end));
        }
        begin = first;
        end /= fanOut;
    }
    if (begin < end)
        result.add(scan(level, begin, end));
    return result;
}

} // namespace fogscope
