#include "plugins/xdf/xdf_clock.h"

#include "core/dsp/series.h"

#include <algorithm>
#include <cmath>

namespace fogscope::xdf {
namespace {

using Offsets = std::span<const ClockOffset>;

/// Which steps of a field differ from the usual one by more than both limits.
std::vector<bool> unusualSteps(Offsets offsets, double ClockOffset::*field, double deviations, double leastS)
{
    std::vector<double> steps(offsets.size() - 1);
    for (std::size_t i = 0; i < steps.size(); ++i)
        steps[i] = offsets[i + 1].*field - offsets[i].*field;
    const double usualS = median(steps);
    for (double& step : steps)
        step = std::abs(step - usualS);
    const double limitS = std::max(deviations * median(steps), leastS);
    std::vector<bool> isUnusual(steps.size());
    for (std::size_t i = 0; i < steps.size(); ++i)
        isUnusual[i] = steps[i] > limitS;
    return isUnusual;
}

/// A clock was reset where it goes back, or where both it and its offset jump. The limits are pyxdf's.
std::vector<Offsets> splitAtResets(Offsets offsets)
{
    if (offsets.size() < 2)
        return {offsets};
    const std::vector<bool> timeJumps = unusualSteps(offsets, &ClockOffset::timeS, 5, 5);
    const std::vector<bool> valueJumps = unusualSteps(offsets, &ClockOffset::valueS, 10, 1);
    std::vector<Offsets> runs;
    std::size_t begin = 0;
    for (std::size_t i = 1; i <= offsets.size(); ++i) {
        if (i == offsets.size() || offsets[i].timeS < offsets[i - 1].timeS || (timeJumps[i - 1] && valueJumps[i - 1])) {
            runs.push_back(offsets.subspan(begin, i - begin));
            begin = i;
        }
    }
    return runs;
}

struct OffsetLine {
    ClockOffset centre;
    double slope = 0;

    double at(double timeS) const { return centre.valueS + slope * (timeS - centre.timeS); }
};

/// Huber's regression, by reweighted least squares: a measurement that the network delayed has little weight.
OffsetLine fitOffsets(Offsets offsets, const Progress& progress)
{
    constexpr double huberS = 1e-4;
    std::vector<double> values;
    std::ranges::transform(offsets, std::back_inserter(values), &ClockOffset::valueS);
    const OffsetLine level{{offsets.front().timeS, median(values)}};
    OffsetLine line = level;
    for (int round = 0; round < 100 && offsets.size() > 1; ++round) {
        progress.check();
        double total = 0;
        double x = 0;
        double y = 0;
        double xx = 0;
        double xy = 0;
        for (const ClockOffset& offset : offsets) {
            const double weight = huberS / std::max(huberS, std::abs(offset.valueS - line.at(offset.timeS)));
            const double dx = offset.timeS - line.centre.timeS;
            const double dy = offset.valueS - line.centre.valueS;
            total += weight;
            x += weight * dx;
            y += weight * dy;
            xx += weight * dx * dx;
            xy += weight * dx * dy;
        }
        const double spread = xx - x * x / total;
        line = {{line.centre.timeS + x / total, line.centre.valueS + y / total},
                spread > 1e-9 * total ? (xy - x * y / total) / spread : 0};
    }
    // No clock runs at half or twice the speed of another.
    return std::abs(line.slope) < 0.5 ? line : level;
}

/// The first sample from `begin` on that was stamped after the reset between two runs of offsets.
std::size_t firstAfterReset(std::span<const double> timeS, std::size_t begin, Offsets before, Offsets after)
{
    // If the clock passes through the same readings again, only its step back tells the two apart.
    const bool repeats = after.front().timeS < before.back().timeS && after.back().timeS > before.front().timeS;
    const double leastStepS = std::min(1.0, (before.back().timeS - after.front().timeS) / 2);
    for (std::size_t i = begin; i < timeS.size(); ++i) {
        const bool isAfter = repeats
                                 ? i > begin && timeS[i] < timeS[i - 1] - leastStepS
                                 : std::abs(timeS[i] - after.front().timeS) <= std::abs(timeS[i] - before.back().timeS);
        if (isAfter)
            return i;
    }
    return timeS.size();
}

} // namespace

std::size_t synchronize(StoredStream& stream, const Progress& progress)
{
    if (stream.offsets.empty())
        return 0;
    std::vector<Offsets> runs = splitAtResets(stream.offsets);
    // When a sender closes, liblsl can record a sample too many and a meaningless offset.
    const double stated = stream.footerSamples.value_or(0);
    if (runs.size() > 1 && runs.back().size() == 1 && stated >= 1 && stated < double(stream.timeS.size())) {
        runs.pop_back();
        stream.timeS.resize(std::size_t(stated));
    }
    std::size_t begin = 0;
    for (std::size_t i = 0; i < runs.size(); ++i) {
        const std::size_t end =
            i + 1 < runs.size() ? firstAfterReset(stream.timeS, begin, runs[i], runs[i + 1]) : stream.timeS.size();
        const OffsetLine line = fitOffsets(runs[i], progress);
        stream.breaks.push_back(begin);
        for (; begin < end; ++begin)
            stream.timeS[begin] += line.at(stream.timeS[begin]);
    }
    return runs.size() - 1;
}

} // namespace fogscope::xdf
