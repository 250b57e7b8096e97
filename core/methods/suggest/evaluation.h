#pragma once

#include "core/methods/suggest/predictor.h"
#include "core/methods/suggest/training.h"
#include "core/model/table.h"

namespace fogscope::suggest {

/// The probability that a model gave each row of a trial.
struct Prediction {
    const LabelledTrial* trial = nullptr;
    std::vector<double> probability;
};

/// Scores over rated time. A measure that the trials cannot provide is missing.
struct Evaluation {
    std::size_t trials = 0;
    std::size_t subjects = 0;
    /// Pooled over rows.
    double auc = missing;
    /// Of suggested against marked time.
    double f1 = missing;
    /// ICC(2,1) of each trial's % time frozen.
    double icc = missing;
    /// Among the subjects that have an AUC of their own.
    double lowestAuc = missing;
    double medianAuc = missing;
    double highestAuc = missing;
    std::size_t freezes = 0;
    /// Freezes that a suggestion overlaps.
    std::size_t found = 0;
    /// Suggestions that overlap no freeze.
    double falsePerMinute = missing;
    /// The fraction of the time that a rater must watch, in order of falling probability, to see 95 % of the freezes.
    double watchShare = missing;
};

Evaluation evaluate(const std::vector<Prediction>& predictions, double threshold = defaultThreshold);
/// Its fields, under the names that the command line prints.
std::vector<std::pair<std::string, double>> measuresOf(const Evaluation& evaluation);

std::vector<Prediction> predict(const Model& model, const LabelledTrials& trials);

/// Trials that are left out of training together.
using Folds = std::vector<LabelledTrials>;
/// Whole subjects, dealt into at most `most` folds.
Folds foldsBySubject(const LabelledTrials& trials, std::size_t most);

/// Calls `use` with each fold and a model that `trainModel` made from all the other folds.
void forEachFold(const Folds& folds, std::int64_t seed, const Model* start,
                 const std::function<void(const LabelledTrials&, const Model&)>& use, const Progress& progress = {});

/// A model adapted to a lab's trials, with its scores before and after.
struct TrainedModel {
    Model model;
    /// The scores of the starting model.
    Evaluation before;
    /// Cross-validated scores: each subject is scored by a model adapted without that subject.
    Evaluation after;
};

/// Throws Error unless there are two subjects or more, and freezes.
TrainedModel learnLab(const LabelledTrials& trials, const Model& start, std::int64_t seed = 1,
                      const Progress& progress = {});

} // namespace fogscope::suggest
