#pragma once

#include "core/methods/analysis/score.h"
#include "core/workflows/analyze.h"

namespace fogscope {

struct ScoreRequest {
    TrialQuery trials;
    /// They are scored on the same trials: one that any of them cannot use is left out for all.
    std::vector<MethodChoice> methods;
    std::vector<std::string> raters;
    /// If given, the tables are written there.
    std::filesystem::path folder;
};

struct MethodScore {
    MethodInfo method;
    Parameters parameters;
    /// Pooled over all rated time, as `Scorer::table` gives it.
    Table measures;
    double auc = missing;
    Scorer::Curve curve;
    /// The false and true positive rates of the method's own events. Missing if it gives none.
    std::pair<double, double> operatingPoint{missing, missing};
};

struct ScoreResult {
    std::vector<MethodScore> methods;
    /// The trials that were pooled.
    std::vector<std::string> trials;
    /// Every method's `GroupedScorer::table`.
    Table groups;
    std::vector<std::string> warnings;
};

/// Scores methods against the marks that count: pooled over trials, by subject and by task.
ScoreResult scoreTrials(const Catalog& catalog, const ScoreRequest& request, const Monitor& monitor = {});

/// `false_positive_rate`, `true_positive_rate` and `method`.
Table rocTable(const ScoreResult& score);

} // namespace fogscope
