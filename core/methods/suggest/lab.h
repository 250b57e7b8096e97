#pragma once

#include "core/methods/suggest/evaluation.h"

namespace fogscope::suggest {

/// Gathers the features and marks of a lab's finished trials, one trial at a time.
class Lab {
public:
    /// Adds a trial with its settled consensus, or else the marks of each rater who has finished it, or else the
    /// freezes in its source files. A trial with none of these is skipped. Throws Error if it has no usable sensor.
    void add(const Trial& trial, const Progress& progress = {});

    /// Adapts the shipped model. Throws Error if there is too little data to train or to score on.
    TrainedModel learn(const std::string& name, std::int64_t seed = 1, const Progress& progress = {}) const;
    /// Caveats on the scores, for the user.
    std::vector<std::string> warnings() const;

private:
    std::vector<LabelledTrial> m_trials;
    std::size_t m_unfinished = 0;
    std::size_t m_suggested = 0;
};

} // namespace fogscope::suggest
