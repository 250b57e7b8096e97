#pragma once

#include "core/methods/suggest/evaluation.h"

namespace fogscope::suggest {

/// Gathers the features and marks of a lab's finished trials, one trial at a time.
class Lab {
public:
    /// Takes a trial's settled consensus, or else the marks of each rater who has finished it, or else the freezes that
    /// its files hold. With none of these it is passed over. Throws Error if it has no usable sensor.
    void add(const Trial& trial, const Progress& progress = {});

    /// From the shipped model. Throws Error if there is too little to learn from, or to score on.
    Lesson learn(const std::string& name, std::int64_t seed = 1, const Progress& progress = {}) const;
    /// What to know when reading the scores.
    std::vector<std::string> warnings() const;

private:
    std::vector<LabelledTrial> m_trials;
    std::size_t m_unfinished = 0;
    std::size_t m_suggested = 0;
};

} // namespace fogscope::suggest
