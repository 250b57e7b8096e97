#include "plugins/xdf/xdf_jitter.h"

#include "core/dsp/series.h"

#include <algorithm>
#include <cmath>

namespace fogscope::xdf {
namespace {

/// The samples on each side of a long step that show whether time catches up again.
constexpr std::size_t jitterWindow = 50;

/// A step back of more than this is not jitter.
constexpr double mostJitterS = 1;

struct Pace {
    double periodS = 0;
    /// How much the duration of a window of samples usually differs from the usual one.
    double wanderS = 0;
};

Pace usualPace(std::span<const double> timeS, double nominalHz)
{
    const std::size_t width = std::clamp<std::size_t>(timeS.size() / 8, 1, jitterWindow);
    std::vector<double> durationsS;
    for (std::size_t i = width; i < timeS.size(); i += width)
        durationsS.push_back(timeS[i] - timeS[i - width]);
    const double usualS = durationsS.size() < 3 ? 0 : median(durationsS);
    if (usualS < 1e-9)
        return {1 / nominalHz};
    for (double& durationS : durationsS)
        durationS = std::abs(durationS - usualS);
    return {usualS / double(width), median(durationsS)};
}

/// How late some samples are against a steady rate: the least, and how much later than that the median is.
std::pair<double, double> latenessS(std::span<const double> timeS, IndexRange samples, double periodS)
{
    std::vector<double> lateS(samples.size());
    for (std::size_t i = samples.begin; i < samples.end; ++i)
        lateS[i - samples.begin] = timeS[i] - double(i) * periodS;
    const double leastS = std::ranges::min(lateS);
    return {leastS, median(lateS) - leastS};
}

/// Samples were lost at a long step if those after it stay late. After jitter they catch up.
std::vector<IndexRange> splitAtLosses(const StoredStream& stream, const Progress& progress)
{
    const std::vector<double>& timeS = stream.timeS;
    const Pace pace = usualPace(timeS, stream.info.nominalHz);
    const double periodS = pace.periodS;
    // Short steps cannot be gaps, so they show the jitter alone.
    double jitterS = 0;
    for (std::size_t i = 1; i < timeS.size(); ++i) {
        if (const double stepS = timeS[i] - timeS[i - 1]; stepS > -mostJitterS)
            jitterS = std::max(jitterS, periodS - stepS);
    }
    const double leastLossS = periodS / 2 + std::max(2 * jitterS, 8 * pace.wanderS);
    std::vector<IndexRange> stretches{{0, timeS.size()}};
    for (std::size_t i = 1; i < timeS.size(); ++i) {
        const double extraS = timeS[i] - timeS[i - 1] - periodS;
        bool isGap = extraS < -mostJitterS - periodS || extraS > std::max(1.0, 500 * periodS) ||
                     (std::abs(extraS) > periodS / 2 && std::ranges::binary_search(stream.breaks, i));
        if (!isGap && extraS > leastLossS) {
            progress.check();
            const std::size_t first = std::max(stretches.back().begin, i - std::min(i, jitterWindow));
            const auto [beforeS, spreadBeforeS] = latenessS(timeS, {first, i}, periodS);
            const auto [afterS, spreadAfterS] =
                latenessS(timeS, {i, std::min(timeS.size(), i + jitterWindow)}, periodS);
            isGap = afterS - beforeS > leastLossS + 2 * std::min(spreadBeforeS, spreadAfterS);
        }
        if (isGap) {
            stretches.back().end = i;
            stretches.push_back({i, timeS.size()});
        }
    }
    return stretches;
}

/// Replaces times by their least-squares line. Returns the furthest that one moved.
double straighten(std::span<double> timeS, double nominalHz)
{
    const double middle = double(timeS.size() - 1) / 2;
    const double firstS = timeS.front();
    double sumS = 0;
    double covariance = 0;
    double variance = 0;
    for (std::size_t i = 0; i < timeS.size(); ++i) {
        sumS += timeS[i] - firstS;
        covariance += (double(i) - middle) * (timeS[i] - firstS);
        variance += (double(i) - middle) * (double(i) - middle);
    }
    const double periodS = covariance > 0 ? covariance / variance : 1 / nominalHz;
    double movedS = 0;
    for (std::size_t i = 0; i < timeS.size(); ++i) {
        const double straightS = firstS + (sumS / double(timeS.size()) + (double(i) - middle) * periodS);
        movedS = std::max(movedS, std::abs(straightS - timeS[i]));
        timeS[i] = straightS;
    }
    return movedS;
}

std::vector<double> putInOrder(std::span<double> timeS)
{
    std::vector<double> stepsBackS;
    double shiftS = 0;
    for (std::size_t i = 1; i < timeS.size(); ++i) {
        if (const double backS = timeS[i - 1] - (timeS[i] + shiftS); backS > mostJitterS) {
            stepsBackS.push_back(timeS[i - 1]);
            shiftS += backS + device::gapAtStepBackS;
        }
        timeS[i] = std::max(timeS[i] + shiftS, timeS[i - 1]);
    }
    return stepsBackS;
}

double meanRateHz(std::span<const double> timeS, const std::vector<IndexRange>& stretches)
{
    double durationS = 0;
    for (const IndexRange& stretch : stretches)
        durationS += timeS[stretch.end - 1] - timeS[stretch.begin];
    return durationS > 1e-9 ? double(timeS.size() - stretches.size()) / durationS : missing;
}

} // namespace

Timing removeJitter(StoredStream& stream, const Progress& progress)
{
    const double nominalHz = stream.info.nominalHz;
    const bool isSteady = nominalHz > 0 && !stream.info.canDropSamples;
    Timing timing{.stretches = {{0, stream.timeS.size()}}};
    if (isSteady) {
        std::sort(stream.breaks.begin(), stream.breaks.end());
        timing.stretches = splitAtLosses(stream, progress);
        for (const IndexRange& stretch : timing.stretches) {
            const std::span<double> timeS(stream.timeS.data() + stretch.begin, stretch.size());
            timing.mostMovedS = std::max(timing.mostMovedS, straighten(timeS, nominalHz));
        }
    }
    timing.stepsBackS = putInOrder(stream.timeS);
    if (const double rateHz = nominalHz > 0 ? nominalHz : meanRateHz(stream.timeS, timing.stretches);
        !isSteady && rateHz > 0)
        timing.stretches = findStretches(stream.timeS, rateHz);
    timing.rateHz = meanRateHz(stream.timeS, timing.stretches);
    if (nominalHz > 0 && (std::isnan(timing.rateHz) || std::abs(timing.rateHz / nominalHz - 1) < 1e-7))
        timing.rateHz = nominalHz;
    return timing;
}

} // namespace fogscope::xdf
