#pragma once

#include "core/methods/suggest/evaluation.h"
#include "core/workflows/trial_selection.h"

namespace fogscope {

/// Named scores, in the order in which they are shown.
using TrainScores = std::vector<std::pair<std::string, suggest::Evaluation>>;

struct LearnRequest {
    TrialQuery trials;
    /// The model's name, unless the trials are a study's.
    std::string name;
    std::int64_t seed = 1;
};

struct LearnResult {
    suggest::TrainedModel trained;
    std::vector<std::string> warnings;
};

/// Adapts the shipped model to a lab's finished trials, and scores it on subjects that were left out.
LearnResult learnFromTrials(const Catalog& catalog, const LearnRequest& request, const Monitor& monitor = {});

/// Rebuilds the shipped model from the public data sets in a folder, and scores it in every way that the docs report.
std::pair<suggest::Model, TrainScores> trainOnPublicSets(const Catalog& catalog, const std::filesystem::path& folder,
                                                         std::int64_t seed, const Monitor& monitor = {});

} // namespace fogscope
