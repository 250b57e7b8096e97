#pragma once

#include <limits>
#include <span>
#include <vector>

namespace fogscope {

struct Extremes {
    double low = std::numeric_limits<double>::infinity();
    double high = -std::numeric_limits<double>::infinity();

    bool empty() const { return low > high; }
    /// A NaN changes nothing.
    void add(double value) { add({value, value}); }
    void add(Extremes other)
    {
        low = other.low < low ? other.low : low;
        high = other.high > high ? other.high : high;
    }
};

/// A zoom summary: the least and greatest value of any range of a signal, in logarithmic time.
/// It does not own the signal, which must outlive it.
class ExtremesIndex {
public:
    explicit ExtremesIndex(std::span<const double> values);

    /// The extremes of the values [begin, end), ignoring missing ones.
    Extremes of(std::size_t begin, std::size_t end) const;

private:
    static constexpr std::size_t fanOut = 16;

    /// The extremes of the entries [begin, end) of one level. Level 0 is the signal.
    Extremes scan(std::size_t level, std::size_t begin, std::size_t end) const;

    std::span<const double> m_values;
    /// Each entry of a level summarises `fanOut` entries of the level before it.
    std::vector<std::vector<Extremes>> m_levels;
};

} // namespace fogscope
