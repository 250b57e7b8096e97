#pragma once

#include "core/methods/raters/merge.h"
#include "core/model/table.h"
#include "core/stats/reliability.h"

#include <array>
#include <optional>

namespace fogscope {

/// How far two raters agree on FOG, over one trial or added up over several (Cockx and others 2022).
/// A measure that has nothing to count is missing.
struct Agreement {
    struct Share {
        std::size_t same = 0;
        std::size_t of = 0;

        double value() const { return of > 0 ? double(same) / double(of) : missing; }
    };

    /// Each rater's freezing within the shared tasks.
    std::array<FreezeSummary, 2> freezing;
    double bothS = 0;
    /// Of the merge's agreed freezes, where both raters describe any.
    Share type;
    Share trigger;
    std::size_t agreedFreezes = 0;
    std::size_t disputedStretches = 0;
    /// The second rater's onset minus the first's, for each pair of freezes that overlap each other more than any
    /// other.
    std::vector<double> onsetDifferencesS;
    std::vector<std::string> warnings;

    double ratedS() const { return freezing[0].ratedS; }
    double neitherS() const { return ratedS() - freezing[0].frozenS - freezing[1].frozenS + bothS; }
    double positive() const;
    double negative() const;
    double prevalenceIndex() const;
    double kappa() const;
    /// A warning if neither rater has a freeze, since the measures then look perfect or are missing.
    std::optional<std::string> noFreezeWarning() const;

    void add(const Agreement& other);
    /// Every measure, by the name that files give it.
    std::vector<std::pair<std::string, double>> measures() const;
};

Agreement agreementOf(const AnnotationSet& first, const AnnotationSet& second, Interval wholeTrial,
                      const MergeRule& rule = {});

/// The sets that can be compared, sorted by name: those of everyone who has rated the trial, except the consensus.
std::vector<const AnnotationSet*> independentSets(const std::vector<AnnotationSet>& sets);

/// Two raters over the trials that both have rated.
struct PairedTrials {
    std::array<std::string, 2> raters;
    std::vector<std::pair<std::string, Agreement>> trials;

    Agreement pooled() const;
    /// Each rater's percentage of time frozen or, with `counts`, number of freezes, by trial.
    std::vector<std::vector<double>> ratings(bool counts) const;
    /// `measure`, `value`, `low` and `high`: the ICC and the Bland–Altman figures of both outcomes.
    Table reliability() const;
    /// A row for each trial.
    Table byTrial() const;
};

} // namespace fogscope
