#include "core/model/interval.h"

#include <algorithm>

namespace fogscope {

Intervals united(Intervals intervals, double bridgeS)
{
    std::ranges::sort(intervals, {}, &Interval::startS);
    Intervals result;
    for (const Interval& next : intervals) {
        if (next.durationS() <= 0)
            continue;
        if (!result.empty() && next.startS <= result.back().endS + bridgeS)
            result.back().endS = std::max(result.back().endS, next.endS);
        else
            result.push_back(next);
    }
    return result;
}

Intervals intersected(Intervals a, Intervals b)
{
    a = united(std::move(a));
    b = united(std::move(b));
    Intervals result;
    for (std::size_t i = 0, j = 0; i < a.size() && j < b.size();) {
        if (a[i].overlaps(b[j]))
            result.push_back({std::max(a[i].startS, b[j].startS), std::min(a[i].endS, b[j].endS)});
        ++(a[i].endS < b[j].endS ? i : j);
    }
    return result;
}

Intervals subtracted(Intervals a, Intervals b)
{
    constexpr double forever = std::numeric_limits<double>::infinity();
    Intervals outside{{-forever, forever}};
    for (const Interval& hole : united(std::move(b))) {
        outside.back().endS = hole.startS;
        outside.push_back({hole.endS, forever});
    }
    return intersected(std::move(a), std::move(outside));
}

double coveredS(Intervals intervals)
{
    double sum = 0;
    for (const Interval& interval : united(std::move(intervals)))
        sum += interval.durationS();
    return sum;
}

IndexRange indicesIn(std::span<const double> timeS, Interval interval)
{
    const auto indexOf = [&](double t) {
        return std::size_t(std::ranges::lower_bound(timeS, t - sameMomentS) - timeS.begin());
    };
    const std::size_t begin = indexOf(interval.startS);
    return {begin, std::max(begin, indexOf(interval.endS))};
}

std::vector<unsigned char> maskOf(std::span<const double> timeS, const Intervals& intervals)
{
    std::vector<unsigned char> mask(timeS.size());
    for (const Interval& interval : intervals) {
        const IndexRange range = indicesIn(timeS, interval);
        std::fill_n(mask.data() + range.begin, range.size(), 1);
    }
    return mask;
}

} // namespace fogscope
