#pragma once

#include "core/methods/escape/null_models.h"
#include "core/stats/circular.h"

/// Tests whether escapes cluster at a phase more than they do in simulated freezes that have no preferred phase.
namespace fogscope {

/// The settings that turn a signal into a chain. Simulated and real freezes use the same ones.
struct EscapeSettings {
    double rateHz = 100;
    std::optional<PassBand> band;
    PolarGrid grid;
    double leadS = 15;
};

/// An escape that is further than this from the marked onset is not an escape into that freeze.
inline constexpr double farthestEscapeS = 1;
inline bool isAwayFromOnset(double fromOnsetS)
{
    return fromOnsetS > farthestEscapeS || fromOnsetS < -farthestEscapeS;
}

/// What phase statistics need of one escape.
struct EscapePhase {
    double psiMinDeg = missing;
    Verdict verdict = Verdict::None;
    double steppingHz = missing;
    double timeConstantS = missing;
    double fromOnsetS = missing;
};

EscapePhase escapePhaseOf(const Embedding& embedding, const EscapeTransition& transition);

/// The whole pipeline on a simulated run at the settings' rate: embedding, automatic interval, classes and verdict.
std::pair<Embedding, EscapeTransition> analyzeRun(const NullRun& run, const EscapeSettings& settings);

struct PreferenceOptions {
    bool includesFragile = false;
    std::uint64_t seed = 1;
    /// How many escapes to simulate for each null model. If under a third of a model's runs count, its fragile escapes
    /// are included too.
    std::size_t simulated = 300;
    /// Whether escapes away from the marked onset count too.
    bool includesDistant = false;
};

/// Whether an escape enters the statistics.
bool counts(Verdict verdict, const PreferenceOptions& options);
bool counts(const EscapePhase& escape, const PreferenceOptions& options);

struct NullComparison {
    std::vector<double> psiMinDeg;
    /// Missing if the model gave too few escapes that count.
    double p = missing;
};

struct PhasePreference {
    std::vector<double> psiMinDeg;
    CircularSummary summary;
    /// The inputs to the null models: the medians over the observed escapes.
    double steppingHz = missing;
    double timeConstantS = missing;
    NullComparison hopf;
    NullComparison abruptStop;
    /// The largest of the p-values, so that a preference must be significant against all. Missing with fewer than three
    /// escapes, or where controls were given and are too few.
    double p = missing;

    /// The rest is set by `compareWithControls`. The phases are of the controls that the test uses.
    NullComparison controls;
    /// How many freezes and controls were analysed, and the share of each that came out stable.
    std::size_t freezes = 0;
    std::size_t controlsDrawn = 0;
    double stableShare = missing;
    double controlStableShare = missing;
    /// Whether so few controls count that their fragile and distant escapes are used too.
    bool usesEveryControl = false;
    /// How many people the test against controls rests on.
    std::size_t people = 0;
};

PhasePreference testPreference(const std::vector<EscapePhase>& escapes, const EscapeSettings& settings,
                               const PreferenceOptions& options = {}, const Progress& progress = {});

/// One person's escapes, and those of sham onsets in their own walking.
struct PersonEscapes {
    std::vector<EscapePhase> freezes;
    std::vector<EscapePhase> controls;
};

/// Adds the test against controls, which permutes freezes and controls within each person.
void compareWithControls(PhasePreference& preference, const std::vector<PersonEscapes>& people,
                         const PreferenceOptions& options);

/// The number of angles in each of `bins` equal sectors from 0°.
std::vector<double> phaseHistogram(std::span<const double> anglesDeg, std::size_t bins);

/// For each sector, the least and the greatest count that 95 % of samples of `count` such angles have.
std::vector<std::pair<double, double>> nullBand(std::span<const double> simulatedDeg, std::size_t count,
                                                std::size_t bins);

} // namespace fogscope
