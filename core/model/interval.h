#pragma once

#include "core/base/samples.h"

#include <span>
#include <vector>

namespace fogscope {

/// Times closer than this are treated as equal. It absorbs the rounding error of converting through a clock map and
/// back.
inline constexpr double sameMomentS = 1e-6;

/// The time [startS, endS).
struct Interval {
    double startS = 0;
    double endS = 0;

    double durationS() const { return endS - startS; }
    double middleS() const { return (startS + endS) / 2; }
    bool contains(double timeS) const { return timeS >= startS - sameMomentS && timeS < endS - sameMomentS; }
    bool overlaps(const Interval& other) const
    {
        return startS < other.endS - sameMomentS && other.startS < endS - sameMomentS;
    }
    bool operator==(const Interval&) const = default;
};

using Intervals = std::vector<Interval>;

/// The union of the intervals, sorted. Those at most `bridgeS` apart are merged.
Intervals united(Intervals intervals, double bridgeS = sameMomentS);

/// The time that lies in both, united.
Intervals intersected(Intervals a, Intervals b);

/// The time in `a` that is not in `b`, united.
Intervals subtracted(Intervals a, Intervals b);

/// The time covered, counting overlaps once.
double coveredS(Intervals intervals);

/// The entries of the sorted `timeS` that the interval contains.
IndexRange indicesIn(std::span<const double> timeS, Interval interval);

/// For each entry of the sorted `timeS`, 1 if an interval contains it and 0 if none does.
std::vector<unsigned char> maskOf(std::span<const double> timeS, const Intervals& intervals);

} // namespace fogscope
