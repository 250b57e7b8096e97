#pragma once

#include "core/methods/suggest/legs.h"
#include "core/methods/suggest/model.h"
#include "core/model/trial.h"

namespace fogscope::suggest {

/// A trial to learn from or to score on.
struct LabelledTrial {
    /// Trials with the same subject are left out together. Those with none count as one subject.
    std::string subject;
    /// Each data set weighs about the same in training.
    std::string dataSet;
    Legs legs;
    Intervals rated;
    /// Those in rated time.
    Intervals freezes;
    /// Of its recordings.
    std::set<std::string> hashes;
};

using LabelledTrials = std::vector<const LabelledTrial*>;

/// A trial with the marks of one of its `placedAnnotations`. Throws Error if it has no usable sensor on a leg.
LabelledTrial labelledTrial(const Trial& trial, const AnnotationSet& marks, const Progress& progress = {});

/// The trials for which `keeps` is true.
template <typename Predicate>
LabelledTrials trialsWhere(const LabelledTrials& trials, Predicate keeps)
{
    LabelledTrials kept = trials;
    std::erase_if(kept, [&](const LabelledTrial* trial) { return !keeps(*trial); });
    return kept;
}

LabelledTrials pointersTo(const std::vector<LabelledTrial>& trials);
/// In order, each once.
std::vector<std::string> subjectsOf(const LabelledTrials& trials);

/// Trains a new model or, given `start`, adds trees to that one. The same input and seed give the same model. Without
/// `start`, throws Error unless both kinds of sensor have examples of freezes and of stepping. The model's name is left
/// empty.
Model trainModel(const LabelledTrials& trials, std::int64_t seed, const Model* start = nullptr,
                 const Progress& progress = {});

} // namespace fogscope::suggest
