#include "core/methods/escape/preference.h"

#include "core/dsp/random.h"
#include "core/dsp/series.h"

#include "core/base/parallel.h"
#include "core/stats/within_people.h"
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

bool counts(const EscapePhase& escape, const PreferenceOptions& options)
{
    return counts(escape.verdict, options) && (options.includesDistant || !isAwayFromOnset(escape.fromOnsetS));
}

void compareWithControls(PhasePreference& preference, const std::vector<PersonEscapes>& people,
                         const PreferenceOptions& options)
{
    std::vector<EscapePhase> freezes;
    std::vector<EscapePhase> controls;
    for (const PersonEscapes& person : people) {
        freezes.insert(freezes.end(), person.freezes.begin(), person.freezes.end());
        controls.insert(controls.end(), person.controls.begin(), person.controls.end());
    }
    const auto shareOf = [](const std::vector<EscapePhase>& escapes, auto holds) {
        return double(std::ranges::count_if(escapes, holds)) / double(escapes.size());
    };
    const auto isStable = [](const EscapePhase& escape) { return escape.verdict == Verdict::Stable; };
    const auto isCounted = [&](const EscapePhase& escape) { return counts(escape, options); };
    preference.freezes = freezes.size();
    preference.controlsDrawn = controls.size();
    preference.stableShare = shareOf(freezes, isStable);
    preference.controlStableShare = shareOf(controls, isStable);
    // Controls that seldom count leave too few phases to compare with. Their other escapes show the stride's shape too.
    preference.usesEveryControl = 3 * shareOf(controls, isCounted) < shareOf(freezes, isCounted);

    std::vector<PersonValues> anglesDeg;
    for (const PersonEscapes& person : people) {
        PersonValues& angles = anglesDeg.emplace_back();
        for (const EscapePhase& escape : person.freezes)
            angles.events.push_back(isCounted(escape) ? escape.psiMinDeg : missing);
        for (const EscapePhase& escape : person.controls)
            angles.controls.push_back(isCounted(escape) || preference.usesEveryControl ? escape.psiMinDeg : missing);
        std::ranges::copy(present(angles.controls), std::back_inserter(preference.controls.psiMinDeg));
    }
    // Walking that hardly ever gives an escape cannot be the source of the freezes' phases. The test then uses every
    // event, with those that have no phase at the centre of the circle.
    const bool givesNoEscapes =
        3 * double(preference.controls.psiMinDeg.size()) / double(controls.size()) < shareOf(freezes, isCounted) &&
        preference.controls.psiMinDeg.size() < fewestControls;
    const GroupComparison found = compareAnglesWithinPeople(
        anglesDeg, givesNoEscapes ? MissingAngles::AtCentre : MissingAngles::LeftOut, options.seed);
    preference.people = found.people;
    preference.controls.p = preference.psiMinDeg.size() < fewestEscapes ? missing : found.p;
    preference.p = std::isnan(preference.controls.p) ? missing : std::max(preference.p, preference.controls.p);
}

PhasePreference testPreference(const std::vector<EscapePhase>& escapes, const EscapeSettings& settings,
                               const PreferenceOptions& options, const Progress& progress)
{
    PhasePreference preference;
    std::vector<double> frequenciesHz;
    std::vector<double> timeConstantsS;
    for (const EscapePhase& escape : escapes) {
        if (!counts(escape, options))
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
    const auto compare = [&](std::size_t model, const Progress& step) {
        const auto simulate = [&](std::uint64_t seed) {
            return model == 0 ? simulateHopf(hopf, settings.rateHz, seed)
                              : simulateAbruptStop(stop, settings.rateHz, seed);
        };
        (model == 0 ? preference.hopf : preference.abruptStop) =
            compareWithNull(simulate, preference.psiMinDeg, settings, options, step);
    };
    forEachInParallel(2, compare, progress);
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
