#include "core/methods/escape/transition.h"

#include "core/base/translation.h"
#include "core/dsp/series.h"
#include "core/stats/circular.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace fogscope {
namespace {

/// Less than this share of the usual amplitude is standing.
constexpr double standingShare = 0.4;
/// With fewer cycles before the end, no loop can close.
constexpr double fewestCycles = 2;
constexpr double leastAgreement = 0.75;
constexpr double greatestEndSlope = 0.5;

/// The distance from the centre of the stepping, averaged over `width` samples.
std::vector<double> smoothedAmplitude(std::span<const Complex> analytic, Complex centre, std::size_t width)
{
    std::vector<double> amplitude(analytic.size());
    std::ranges::transform(analytic, amplitude.begin(), [&](Complex z) { return std::sqrt(std::norm(z - centre)); });
    return movingAverage(amplitude, width | 1);
}

bool escapesIn(IndexRange stepping, const BoxPath& path)
{
    return stepping.size() > 0 && stepping.end < path.size();
}

/// The samples before which re-runs end: over 0.6 of a period, about the end, but after the escape.
std::array<std::size_t, sweptEnds> endsToSweep(const Embedding& embedding, const EscapeTransition& result,
                                               double freezeEndS)
{
    const double period = embedding.stream.rateHz / result.steppingHz;
    const double width = 0.6 * period;
    double first = double(result.samples.end) - width / 2;
    // Beyond the freeze, stepping may have begun again.
    const double roomS = std::fmax(0, freezeEndS - result.interval.endS);
    first = std::min(first, double(result.samples.end) + roomS * embedding.stream.rateHz - width);
    if (!std::isnan(result.escapeS))
        first = std::max(first, double(result.samples.begin + result.stepping.end) + 0.1 * period);
    first = std::min(first, double(embedding.stretchAt(result.samples.begin).end) - width);
    std::array<std::size_t, sweptEnds> ends{};
    for (std::size_t i = 0; i < sweptEnds; ++i)
        ends.at(i) = std::size_t(first + width * double(i) / (sweptEnds - 1));
    return ends;
}

void rerunGrid(const Embedding& embedding, IndexRange samples, const EscapeTransition& result,
               std::vector<Rerun>& reruns)
{
    const std::vector<PhasePoint> points = normalized(embedding.analyticIn(samples));
    for (const double p : sweptP) {
        for (const double qDeg : sweptQDeg) {
            Rerun& rerun = reruns.emplace_back(Rerun{p, qDeg, embedding.stream.spanOf(samples)});
            const PolarGrid grid = PolarGrid::withBoxes(p, qDeg);
            const BoxPath path = grid.boxesOf(points);
            if (const IndexRange stepping = steppingSamples(path, grid); escapesIn(stepping, path)) {
                rerun.escapeS = embedding.stream.timeS[samples.begin + stepping.end];
                rerun.psiMinDeg = grid.centreOf(path[stepping.end - 1]).phaseDeg;
                rerun.agrees = std::abs(rerun.escapeS - result.escapeS) <= 0.25 / result.steppingHz;
            }
        }
    }
}

Sweep sweepAbout(const Embedding& embedding, const EscapeTransition& result, double freezeEndS)
{
    Sweep sweep;
    const auto ends = endsToSweep(embedding, result, freezeEndS);
    const std::size_t lead = std::min(std::isnan(result.escapeS) ? result.samples.size() : result.stepping.end,
                                      ends.front() - result.samples.begin);
    std::vector<double> medianEscapesS;
    for (const std::size_t end : ends) {
        const std::size_t first = sweep.reruns.size();
        for (const double share : sweptLengths)
            rerunGrid(embedding, {result.samples.begin + std::size_t((1 - share) * double(lead)), end}, result,
                      sweep.reruns);
        // A re-run with no absorbing set is still stepping at its end, so its end is used as the escape time.
        std::vector<double> escapesS;
        for (const Rerun& rerun : std::span(sweep.reruns).subspan(first))
            escapesS.push_back(std::isnan(rerun.escapeS) ? rerun.interval.endS : rerun.escapeS);
        medianEscapesS.push_back(median(escapesS));
    }
    if (std::isnan(result.escapeS))
        return sweep;

    sweep.endSlope =
        (medianEscapesS.back() - medianEscapesS.front()) * embedding.stream.rateHz / double(ends.back() - ends.front());
    sweep.agreement = double(std::ranges::count_if(sweep.reruns, &Rerun::agrees)) / double(sweep.reruns.size());
    std::vector<double> turnsDeg(sweep.reruns.size());
    std::ranges::transform(sweep.reruns, turnsDeg.begin(),
                           [&](const Rerun& rerun) { return turnDeg(result.psiMinDeg, rerun.psiMinDeg); });
    sweep.psiLowDeg = wrappedDeg(result.psiMinDeg + quantile(turnsDeg, 0.05));
    sweep.psiHighDeg = wrappedDeg(result.psiMinDeg + quantile(turnsDeg, 0.95));
    return sweep;
}

void judge(EscapeTransition& result)
{
    const Sweep& sweep = result.sweep;
    if (result.stepping.size() == 0) {
        result.explanation = "The trajectory never returns to a box that it left, so there is no stepping class. Try "
                             "larger boxes, or an earlier start.";
    } else if (std::isnan(result.escapeS)) {
        result.explanation = "There is no absorbing set: the trajectory ends in boxes that it also passes through "
                             "while stepping. Try ending the interval where the freeze is stillest, starting it after "
                             "any standing, smaller boxes, or another channel.";
    } else if (sweep.endSlope > greatestEndSlope) {
        result.verdict = Verdict::Fragile;
        result.explanation = "The escape follows the end of the interval when that end is moved, so it reflects the "
                             "chosen interval and not where stepping ended.";
    } else {
        result.verdict = sweep.agreement >= leastAgreement ? Verdict::Stable : Verdict::Fragile;
        result.explanation = sweep.agreement == 1
                                 ? say("All {} re-runs found the same escape (75 % are needed).", sweep.reruns.size())
                                 : say("{:.0f} % of the {} re-runs found the same escape, to within a quarter of a "
                                       "stepping period (75 % are needed).",
                                       std::floor(100 * sweep.agreement), sweep.reruns.size());
    }
}

} // namespace

Interval automaticInterval(const Embedding& embedding, Interval freeze, const Intervals& pauses, double leadS)
{
    const Stream& stream = embedding.stream;
    IndexRange frozen = indicesIn(stream.timeS, freeze);
    if (frozen.size() == 0 || stream.timeS[frozen.begin] > freeze.startS + 2 / stream.rateHz)
        return {freeze.startS, freeze.startS};
    const IndexRange stretch = embedding.stretchAt(frozen.begin);
    frozen.end = std::min(frozen.end, stretch.end);

    double startS = freeze.startS - leadS;
    for (const Interval& pause : pauses) {
        if (pause.startS < freeze.startS - sameMomentS)
            startS = std::max(startS, std::min(pause.endS, freeze.startS));
    }
    const IndexRange lead{std::clamp(indicesIn(stream.timeS, {startS, freeze.endS}).begin, stretch.begin, frozen.begin),
                          frozen.begin};
    if (double(lead.size()) < stream.rateHz)
        return {stream.timeS[lead.begin], stream.timeS[lead.end]};

    const auto period = std::size_t(stream.rateHz / steppingHz(embedding, lead));
    const auto stepping = embedding.analyticIn(lead);
    const Complex centre = std::accumulate(stepping.begin(), stepping.end(), Complex()) / double(lead.size());
    const std::vector<double> amplitude =
        smoothedAmplitude(embedding.analyticIn({lead.begin, frozen.end}), centre, period / 2);
    const double standing = standingShare * quantile(std::span(amplitude).first(lead.size()), 0.75);

    // Stillness that runs into the onset is part of the transition, and not standing.
    std::size_t start = 0;
    for (const IndexRange& still :
         runsWhere({0, lead.size()}, [&](std::size_t i) { return amplitude[i] < standing; })) {
        if (still.end + period < lead.size())
            start = still.end;
    }
    // Skip the first steps after a pause: their rising amplitude crosses the same boxes as a freeze's falling one.
    const double usual = median(std::span(amplitude).subspan(start, lead.size() - start));
    while (start + 2 * period < lead.size() && amplitude[start] < 0.8 * usual)
        ++start;
    const auto stillest = std::size_t(
        std::min_element(amplitude.begin() + std::ptrdiff_t(lead.size()), amplitude.end()) - amplitude.begin());
    return stream.spanOf({lead.begin + start, lead.begin + stillest + 1});
}

std::string verdictName(Verdict verdict)
{
    return verdict == Verdict::Stable ? "stable" : verdict == Verdict::Fragile ? "fragile" : "none";
}

StateClass EscapeTransition::classAt(std::size_t point) const
{
    if (stepping.size() == 0 || point < stepping.begin)
        return StateClass::Initial;
    return point < stepping.end ? StateClass::Stepping : StateClass::Absorbing;
}

EscapeTransition analyzeTransition(const Embedding& embedding, Interval interval, const PolarGrid& grid,
                                   double freezeEndS)
{
    EscapeTransition result{.interval = interval};
    const IndexRange samples = interval.durationS() > 0 ? indicesIn(embedding.stream.timeS, interval) : IndexRange();
    if (samples.size() > 0 && embedding.stretchAt(samples.begin).end < samples.end) {
        result.explanation = "The interval spans a gap in the signal. Start it after the gap.";
        return result;
    }
    const double durationS = double(samples.size()) / embedding.stream.rateHz;
    if (durationS >= 1)
        result.steppingHz = steppingHz(embedding, samples);
    if (!(durationS * result.steppingHz >= fewestCycles)) {
        result.explanation = "There is too little stepping in the interval: two cycles are needed, and about four for "
                             "a reliable result. Try an earlier start.";
        return result;
    }

    result.samples = samples;
    result.points = normalized(embedding.analyticIn(samples));
    result.path = grid.boxesOf(result.points);
    result.stepping = steppingSamples(result.path, grid);
    if (escapesIn(result.stepping, result.path)) {
        result.escapeS = embedding.stream.timeS[samples.begin + result.stepping.end];
        result.psiMinDeg = grid.centreOf(result.path[result.stepping.end - 1]).phaseDeg;
    }
    result.sweep = sweepAbout(embedding, result, freezeEndS);
    judge(result);
    return result;
}

} // namespace fogscope
