#include "core/methods/escape/preference.h"

#include "core/dsp/random.h"
#include "core/dsp/series.h"

#include <algorithm>
#include <cmath>

namespace fogscope {
namespace {

constexpr std::size_t fewestEscapes = 3;
constexpr std::size_t fewestSimulated = 30;

NullComparison compareWithNull(const std::function<NullRun(std::uint64_t)>& simulate,
                               std::span<const double> observedDeg, const EscapeSettings& settings,
                               const PreferenceOptions& options, const Progress& progress)
{
    NullComparison comparison;
    // The runs' seeds are drawn, so that none is a recording that a user simulated with a small seed.
    Random seeds(options.seed);
    std::vector<double> everyEscapeDeg;
    for (std::size_t run = 0; comparison.psiMinDeg.size() < options.simulated; ++run) {
        if (run >= options.simulated && 3 * comparison.psiMinDeg.size() < run) {
            comparison.psiMinDeg = std::move(everyEscapeDeg);
            break;
        }
        progress.report(std::min(1.0, double(run) / double(options.simulated)));
        const EscapeTransition found = analyzeRun(simulate(seeds.index(std::size_t(1) << 52)), settings).second;
        if (found.verdict != Verdict::None)
            everyEscapeDeg.push_back(found.psiMinDeg);
        if (counts(found.verdict, options))
            comparison.psiMinDeg.push_back(found.psiMinDeg);
    }
    if (comparison.psiMinDeg.size() >= fewestSimulated)
        comparison.p = bunchingP(observedDeg, comparison.psiMinDeg, options.seed);
    return comparison;
}

} // namespace

EscapePhase escapePhaseOf(const Embedding& embedding, const EscapeTransition& transition)
{
    return {transition.psiMinDeg, transition.verdict, transition.steppingHz,
            fitStopTimeConstantS(embedding, transition)};
}

std::pair<Embedding, EscapeTransition> analyzeRun(const NullRun& run, const EscapeSettings& settings)
{
    Stream stream = regularStream("simulated", run.signal.size(), settings.rateHz);
    stream.channels.push_back({.name = "simulated", .values = run.signal});
    Embedding embedding = embed(stream, settings.rateHz, settings.band);
    EscapeTransition transition = analyzeTransition(
        embedding, automaticInterval(embedding, run.freeze, {}, settings.leadS), settings.grid, run.freeze.endS);
    return {std::move(embedding), std::move(transition)};
}

bool counts(Verdict verdict, const PreferenceOptions& options)
{
    return verdict == Verdict::Stable || (verdict == Verdict::Fragile && options.includesFragile);
}

PhasePreference testPreference(const std::vector<EscapePhase>& escapes, const EscapeSettings& settings,
                               const PreferenceOptions& options, const Progress& progress)
{
    PhasePreference preference;
    std::vector<double> frequenciesHz;
    std::vector<double> timeConstantsS;
    for (const EscapePhase& escape : escapes) {
        if (!counts(escape.verdict, options))
            continue;
        preference.psiMinDeg.push_back(escape.psiMinDeg);
        frequenciesHz.push_back(escape.steppingHz);
        timeConstantsS.push_back(escape.timeConstantS);
    }
    preference.summary = summarizeAngles(preference.psiMinDeg);
    preference.steppingHz = median(frequenciesHz);
    preference.timeConstantS = median(timeConstantsS);
    if (preference.psiMinDeg.size() < fewestEscapes || std::isnan(preference.timeConstantS))
        return preference;

    const HopfModel hopf{preference.steppingHz};
    const AbruptStopModel stop{preference.steppingHz, preference.timeConstantS};
    preference.hopf = compareWithNull([&](std::uint64_t seed) { return simulateHopf(hopf, settings.rateHz, seed); },
                                      preference.psiMinDeg, settings, options, progress.step(0, 2));
    preference.abruptStop =
        compareWithNull([&](std::uint64_t seed) { return simulateAbruptStop(stop, settings.rateHz, seed); },
                        preference.psiMinDeg, settings, options, progress.step(1, 2));
    if (!std::isnan(preference.hopf.p) && !std::isnan(preference.abruptStop.p))
        preference.p = std::max(preference.hopf.p, preference.abruptStop.p);
    return preference;
}

std::vector<double> phaseHistogram(std::span<const double> anglesDeg, std::size_t bins)
{
    std::vector<double> histogram(bins);
    for (const double angleDeg : anglesDeg)
        ++histogram[std::min(std::size_t(wrappedDeg(angleDeg) * double(bins) / 360), bins - 1)];
    return histogram;
}

std::vector<std::pair<double, double>> nullBand(std::span<const double> simulatedDeg, std::size_t count,
                                                std::size_t bins)
{
    if (simulatedDeg.size() < fewestSimulated)
        return {};
    Random random(1);
    std::vector<std::vector<double>> seen(bins);
    std::vector<double> drawnDeg(count);
    for (int draw = 0; draw < 1000; ++draw) {
        std::ranges::generate(drawnDeg, [&] { return simulatedDeg[random.index(simulatedDeg.size())]; });
        const std::vector<double> histogram = phaseHistogram(drawnDeg, bins);
        for (std::size_t bin = 0; bin < bins; ++bin)
            seen[bin].push_back(histogram[bin]);
    }
    std::vector<std::pair<double, double>> band(bins);
    std::ranges::transform(seen, band.begin(),
                           [](const auto& each) { return std::pair(quantile(each, 0.025), quantile(each, 0.975)); });
    return band;
}

} // namespace fogscope
