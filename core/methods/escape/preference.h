#pragma once

#include "core/methods/escape/null_models.h"
#include "core/stats/circular.h"

/// Whether many escapes prefer a phase, beyond what the method makes of freezes that have none.
namespace fogscope {

/// How a signal becomes a chain. Simulated freezes go through the same as the real ones.
struct EscapeSettings {
    double rateHz = 100;
    std::optional<PassBand> band;
    PolarGrid grid;
    double leadS = 15;
};

/// What phase statistics need of one escape.
struct EscapePhase {
    double psiMinDeg = missing;
    Verdict verdict = Verdict::None;
    double steppingHz = missing;
    double timeConstantS = missing;
};

EscapePhase escapePhaseOf(const Embedding& embedding, const EscapeTransition& transition);

/// The whole pipeline on a simulated run at the settings' rate: embedding, automatic interval, classes and verdict.
std::pair<Embedding, EscapeTransition> analyzeRun(const NullRun& run, const EscapeSettings& settings);

struct PreferenceOptions {
    bool includesFragile = false;
    std::uint64_t seed = 1;
    /// The escapes wanted of each null model. Where under a third of its runs count, its fragile escapes are taken too.
    std::size_t simulated = 300;
};

/// Whether an escape enters the statistics.
bool counts(Verdict verdict, const PreferenceOptions& options);

struct NullComparison {
    std::vector<double> psiMinDeg;
    /// Missing if the model gave too few escapes that count.
    double p = missing;
};

struct PhasePreference {
    std::vector<double> psiMinDeg;
    CircularSummary summary;
    /// What the null models were given: the medians of the events.
    double steppingHz = missing;
    double timeConstantS = missing;
    NullComparison hopf;
    NullComparison abruptStop;
    /// The larger of the two: a preference must be beyond both models. Missing with fewer than three escapes.
    double p = missing;
};

PhasePreference testPreference(const std::vector<EscapePhase>& escapes, const EscapeSettings& settings,
                               const PreferenceOptions& options = {}, const Progress& progress = {});

/// The number of angles in each of `bins` equal sectors from 0°.
std::vector<double> phaseHistogram(std::span<const double> anglesDeg, std::size_t bins);

/// For each sector, the least and the greatest count that 95 % of samples of `count` such angles have.
std::vector<std::pair<double, double>> nullBand(std::span<const double> simulatedDeg, std::size_t count,
                                                std::size_t bins);

} // namespace fogscope
