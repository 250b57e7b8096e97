#pragma once

// A name of release 0.1.

#include "core/base/translation.h"
#include "core/store/study_trial.h"

namespace fogscope {

/// Trials to go through one at a time, so that only one is in memory. A job can take a copy.
struct Cohort {
    using Use = std::function<void(const Trial&, const StudyTrial&, const Progress&)>;

    Readers readers;
    std::vector<StudyTrial> trials;
    /// A trial that is in memory already. It is used in place of the entry whose folder is `openFolder`.
    std::optional<Trial> open;
    std::filesystem::path openFolder;

    /// Carries on past a trial that cannot be opened or for which `use` throws Error, and returns why each was left
    /// out.
    std::vector<std::string> forEach(const Use& use, const Progress& progress = {}) const
    {
        std::vector<std::string> leftOut;
        for (std::size_t i = 0; i < trials.size(); ++i) {
            const StudyTrial& entry = trials[i];
            const Progress step = progress.step(i, trials.size());
            try {
                std::vector<std::string> warnings;
                Trial trial = open && entry.folder == openFolder
                                  ? *open
                                  : openStudyTrial(readers, entry, warnings, step.part(0, 0.4));
                trial.name = entry.name;
                trial.subject = entry.subject;
                use(trial, entry, step.part(0.4, 1));
            } catch (const Error& error) {
                leftOut.push_back(say("{} was left out. {}", entry.name, error.what()));
            }
        }
        return leftOut;
    }
};

} // namespace fogscope
