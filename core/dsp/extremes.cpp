#include "core/dsp/extremes.h"

namespace fogscope {

ExtremesIndex::ExtremesIndex(std::span<const double> values) : m_values(values)
{
    for (std::size_t size = values.size() / fanOut; size > 0; size /= fanOut) {
        std::vector<Extremes> level(size);
        for (std::size_t i = 0; i < size * fanOut; ++i)
            level[i / fanOut].add(entry(m_levels.size(), i));
        m_levels.push_back(std::move(level));
    }
}

Extremes ExtremesIndex::entry(std::size_t level, std::size_t index) const
{
    return level == 0 ? Extremes{m_values[index], m_values[index]} : m_levels[level - 1][index];
}

Extremes ExtremesIndex::of(std::size_t begin, std::size_t end) const
{
    Extremes result;
    for (std::size_t level = 0; begin < end; ++level, begin /= fanOut, end /= fanOut) {
        while (begin < end && begin % fanOut != 0)
            result.add(entry(level, begin++));
        while (begin < end && end % fanOut != 0)
            result.add(entry(level, --end));
    }
    return result;
}

} // namespace fogscope
