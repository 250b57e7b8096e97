#include "core/methods/turns/turns.h"

#include "core/base/parallel.h"
#include "core/dsp/series.h"

#include <algorithm>
#include <numbers>
#include <numeric>

namespace fogscope {

std::vector<double> yawRate(Vectors acceleration, Vectors angularVelocity, double rateHz)
{
    return yawRate(VectorView(acceleration), VectorView(angularVelocity), rateHz);
}

std::vector<double> yawRate(const VectorView& acceleration, const VectorView& angularVelocity, double rateHz)
{
    std::vector<double> rate = rateAboutUp(acceleration, angularVelocity, rateHz);
    for (double& value : rate)
        value *= 180 / std::numbers::pi;
    return rate;
}

std::vector<double> smoothYawRate(std::span<const double> yawRate, double rateHz)
{
    // Together the two averages cancel strides from about 0.9 to 1.3 s.
    return movingAverage(movingAverage(yawRate, std::size_t(1.2 * rateHz) | 1), std::size_t(0.95 * rateHz) | 1);
}

std::vector<Turn> findTurns(std::span<const double> smoothRate, double rateHz, double peakDegPerS, double leastDeg)
{
    std::vector<Turn> turns;
    for (const double sign : {1.0, -1.0}) {
        const auto isTurning = [&](std::size_t i) { return sign * smoothRate[i] > peakDegPerS / 3; };
        for (const IndexRange& run :
             runsByPieces({0, smoothRate.size()}, [&](IndexRange piece) { return runsWhere(piece, isTurning); })) {
            std::vector<double> swept(run.size());
            std::ranges::transform(run.of(smoothRate), swept.begin(),
                                   [&](double rate) { return sign * rate / rateHz; });
            const double peak = std::ranges::max(swept) * rateHz;
            std::partial_sum(swept.begin(), swept.end(), swept.begin());
            if (peak < peakDegPerS || swept.back() < leastDeg)
                continue;
            const auto reaching = [&](double share) {
                return run.begin + std::size_t(std::ranges::lower_bound(swept, share * swept.back()) - swept.begin());
            };
            turns.push_back({{reaching(0.025), reaching(0.975) + 1}, sign * swept.back()});
        }
    }
    std::ranges::sort(turns, {}, [](const Turn& turn) { return turn.samples.begin; });
    return turns;
}

} // namespace fogscope
