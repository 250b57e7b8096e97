#pragma once

#include "core/io/reader.h"
#include "core/model/study.h"
#include "core/model/trial.h"

namespace fogscope {

/// Opens a study's trial with its sources, under the study's name and subject for it. Throws Error if a recording
/// cannot be read, since figures without it would be wrong unseen.
Trial openStudyTrial(const Readers& readers, const StudyTrial& entry, std::vector<std::string>& warnings,
                     const Progress& progress = {});

/// Trials to go through one at a time, so that only one is in memory. A job can take a copy.
struct Cohort {
    using Use = std::function<void(const Trial&, const StudyTrial&, const Progress&)>;

    Readers readers;
    std::vector<StudyTrial> trials;
    /// A trial that is in memory already, which stands for the entry with its folder.
    std::optional<Trial> open;
    std::filesystem::path openFolder;

    /// Carries on past a trial that cannot be opened or for which `use` throws Error, and returns why each was left
    /// out.
    std::vector<std::string> forEach(const Use& use, const Progress& progress = {}) const;
};

} // namespace fogscope
