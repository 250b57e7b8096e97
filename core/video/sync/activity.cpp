#include "core/video/sync/activity.h"

#include "core/dsp/correlation.h"
#include "core/dsp/series.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace fogscope {
namespace {

using Series = std::vector<double>;

/// From this correlation, the picture shows someone who moves as the sensors do.
constexpr double clearLikeness = 0.45;

/// Several moving averages, which come near to a Gaussian.
Series blurred(Series values, std::size_t width, int passes)
{
    for (int pass = 0; pass < passes; ++pass)
        values = movingAverage(values, width);
    return values;
}

Series squaresOf(Series values)
{
    for (double& value : values)
        value *= value;
    return values;
}

/// The correlation at each lag. Where the overlap holds little of either series, it is scaled down.
Series overlapCorrelation(const Series& probe, const Series& reference)
{
    Series r = crossCorrelation(probe, reference);
    const Series ofProbe = crossCorrelation(squaresOf(probe), Series(reference.size(), 1));
    const Series ofReference = crossCorrelation(Series(probe.size(), 1), squaresOf(reference));
    const double leastOfProbe = std::max(1e-9, 0.5 * std::ranges::max(ofProbe));
    const double leastOfReference = std::max(1e-9, 0.25 * std::ranges::max(ofReference));
    for (std::size_t k = 0; k < r.size(); ++k)
        r[k] /= std::sqrt(std::max(ofProbe[k], leastOfProbe) * std::max(ofReference[k], leastOfReference));
    return r;
}

/// Cuts some of a series into sections of equal energy.
std::vector<IndexRange> equalSections(const Series& values, IndexRange within, std::size_t count)
{
    Series energy = squaresOf(Series(values.begin() + within.begin, values.begin() + within.end));
    std::partial_sum(energy.begin(), energy.end(), energy.begin());
    std::vector<IndexRange> sections;
    for (std::size_t i = 1, begin = within.begin; i <= count; ++i) {
        const auto cut = std::ranges::upper_bound(energy, energy.back() * double(i) / double(count)) - energy.begin();
        sections.push_back({begin, within.begin + std::size_t(cut)});
        begin = sections.back().end;
    }
    return sections;
}

/// How far from a lag a section of the probe fits best by itself, up to a second.
double strayingS(const Series& probe, IndexRange section, const Series& reference, std::ptrdiff_t lag)
{
    constexpr auto reach = std::ptrdiff_t(activityRateHz);
    Series sums(2 * reach + 1);
    for (std::ptrdiff_t shift = -reach; shift <= reach; ++shift) {
        for (std::size_t i = section.begin; i < section.end; ++i) {
            if (const std::ptrdiff_t other = std::ptrdiff_t(i) + lag + shift;
                other >= 0 && other < std::ssize(reference))
                sums[std::size_t(shift + reach)] += probe[i] * reference[std::size_t(other)];
        }
    }
    return std::abs(peakPosition(sums, std::size_t(std::ranges::max_element(sums) - sums.begin())) - reach) /
           activityRateHz;
}

} // namespace

Trace activityTrace(std::span<const double> amount, double startS)
{
    Series level = blurred(Series(amount.begin(), amount.end()), 5, 3);
    const double still = quantile(level, 0.1);
    // Below this, motion cannot be told from noise.
    const double least = std::max({0.008 * (quantile(level, 0.99) - still), 1e-4 * (quantile(level, 1) - still),
                                   quantile(level, 0.15) - quantile(level, 0.05)});
    for (double& value : level)
        value = std::isfinite(value) ? std::log1p(std::max(0.0, value - still) / least) : value;
    level = blurred(level, 5, 2);
    const Series trend = blurred(level, 61, 3);
    for (std::size_t i = 0; i < level.size(); ++i)
        level[i] = std::isfinite(amount[i] + level[i] + trend[i]) ? level[i] - trend[i] : 0;
    return {startS, activityRateHz, {level}};
}

Match matchActivity(const Trace& probe, const Trace& reference)
{
    constexpr double shortestS = 3;
    constexpr double inStepS = 0.07;
    if (double(std::min(probe.size(), reference.size())) < shortestS * activityRateHz)
        return {};
    const Series& seen = probe.channels.front();
    const Series& felt = reference.channels.front();
    const Series r = overlapCorrelation(seen, felt);
    const auto best = std::size_t(std::ranges::max_element(r) - r.begin());
    if (!(r[best] > 0))
        return {};
    const std::ptrdiff_t lag = std::ptrdiff_t(best) + 1 - std::ssize(seen);
    const IndexRange overlap{std::size_t(std::max<std::ptrdiff_t>(0, -lag)),
                             std::size_t(std::min(std::ssize(seen), std::ssize(felt) - lag))};

    // Chance reaches some 4.5 standard deviations, with about five independent values a second.
    double toBeat = std::max(0.3, 4.5 / std::sqrt(5 * double(overlap.size()) / activityRateHz));
    for (std::size_t k = 1; k + 1 < r.size(); ++k) {
        if (k != best && r[k] > r[k - 1] && r[k] >= r[k + 1])
            toBeat = std::max(toBeat, r[k]);
    }
    const std::vector<IndexRange> sections = equalSections(seen, overlap, 6);
    // One start or stop fits any other.
    if (double(sections.back().begin - sections.front().end) < shortestS * activityRateHz)
        return {};
    Series straysS;
    for (const IndexRange& section : sections)
        straysS.push_back(strayingS(seen, section, felt, lag));
    std::ranges::sort(straysS, std::greater());
    // One section may hold something that only the picture shows.
    const double strayS = straysS[1];

    const double likeness = std::max(0.0, 1 - std::pow(toBeat / r[best], 3));
    const auto timeOf = [&](std::size_t sample) { return probe.startS + double(sample) / activityRateHz; };
    const auto inOverlap = std::span(seen).subspan(overlap.begin, overlap.size());
    return {.offsetS =
                reference.startS - probe.startS + (double(lag) + peakPosition(r, best) - double(best)) / activityRateHz,
            .atS = timeOf(sections[sections.size() / 2].begin),
            .clearestS = timeOf(overlap.begin + std::size_t(std::ranges::max_element(inOverlap) - inOverlap.begin())),
            .confidence = likeness / (1 + std::pow(strayS / inStepS, 4)),
            .outOfStep = likeness >= sureConfidence && r[best] > clearLikeness && strayS > 2 * inStepS};
}

bool fitsOnlyElsewhere(const Trace& probe, const Trace& reference, double offsetS)
{
    if (probe.size() == 0 || reference.size() == 0)
        return false;
    const Series r = overlapCorrelation(probe.channels.front(), reference.channels.front());
    const double at = (offsetS + probe.startS - reference.startS) * activityRateHz + double(probe.size()) - 1;
    const double best = std::ranges::max(r);
    return best > clearLikeness && at >= 0 && at < double(r.size()) && r[std::size_t(at)] < best / 2;
}

} // namespace fogscope
