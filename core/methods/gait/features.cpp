#include "core/methods/gait/features.h"

#include "core/base/parallel.h"
#include "core/methods/gait/steps.h"

#include <algorithm>

namespace fogscope {
namespace {

double onlyStrikeIn(const Leg& leg, Interval time)
{
    const auto timeOf = [&](const HeelStrike& strike) { return leg.timeOf(strike); };
    const auto first = std::ranges::upper_bound(leg.strikes, time.startS, {}, timeOf);
    return std::ranges::lower_bound(leg.strikes, time.endS, {}, timeOf) - first == 1 ? timeOf(*first) : missing;
}

} // namespace

std::vector<Stride> stridesOf(const std::vector<Leg>& legs, std::optional<double> legLengthM)
{
    std::vector<std::vector<double>> lengthsByLeg(legs.size());
    forEachInParallel(legs.size(),
                      [&](std::size_t i, const Progress& /*step*/) { lengthsByLeg[i] = strideLengthsM(legs[i]); });
    return stridesOf(legs, lengthsByLeg, legLengthM);
}

std::vector<Stride> stridesOf(const std::vector<Leg>& legs, const std::vector<std::vector<double>>& lengthsByLeg,
                              std::optional<double> legLengthM)
{
    std::vector<Stride> strides;
    for (const Leg& leg : legs) {
        const Leg* other = legs.size() == 2 ? &legs[&leg == legs.data() ? 1 : 0] : nullptr;
        const std::vector<double>& lengthsM = lengthsByLeg[std::size_t(&leg - legs.data())];
        for (std::size_t i = 1; i < leg.strikes.size(); ++i) {
            const IndexRange samples{leg.strikes[i - 1].sample, leg.strikes[i].sample};
            Stride stride{leg.side(), {leg.timeOf(leg.strikes[i - 1]), leg.timeOf(leg.strikes[i])}, lengthsM[i - 1]};
            if (!isStrideDuration(stride.time.durationS()) || samples.end >= leg.runOf(samples.begin).end)
                continue;
            if (const auto after = std::ranges::lower_bound(leg.toeOffs, samples.end);
                after != leg.toeOffs.begin() && *(after - 1) > samples.begin)
                stride.toeOffS = leg.imu.stream.timeS[*(after - 1)];
            stride.otherStrikeS = other ? onlyStrikeIn(*other, stride.time) : missing;
            if (legLengthM) {
                stride.lengthM = std::isnan(stride.otherStrikeS)
                                     ? missing
                                     : stepLengthM(leg, {stride.time.startS, stride.otherStrikeS}, *legLengthM) +
                                           stepLengthM(*other, {stride.otherStrikeS, stride.time.endS}, *legLengthM);
            }
            strides.push_back(stride);
        }
    }
    std::ranges::stable_sort(strides, {}, [](const Stride& stride) { return stride.time.endS; });
    return strides;
}

DominantPeak dominantPeak(std::span<const double> density, double stepHz)
{
    const auto lowest = std::size_t(std::ceil(0.5 / stepHz));
    const std::size_t end = std::min(density.size(), std::size_t(8 / stepHz) + 1);
    const auto top = std::size_t(std::max_element(density.data() + lowest, density.data() + end) - density.data());
    if (!(density[top] > 1e-20))
        return {};
    const auto binsToHalf = [&](std::ptrdiff_t direction) {
        for (auto at = std::ptrdiff_t(top) + direction; at >= 0 && at < std::ssize(density); at += direction) {
            if (density[at] <= density[top] / 2)
                return double(std::abs(at - std::ptrdiff_t(top))) -
                       (density[top] / 2 - density[at]) / (density[at - direction] - density[at]);
        }
        return missing;
    };
    return {double(top) * stepHz, density[top], 2 * (binsToHalf(-1) + binsToHalf(1)) * stepHz / density[top]};
}

} // namespace fogscope
