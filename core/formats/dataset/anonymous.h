#pragma once

#include "core/model/study.h"
#include "core/model/trial.h"

namespace fogscope {

/// Everything that is exported to a dataset for one trial.
struct ExportedTrial {
    Trial trial;
    /// In trial time.
    std::vector<AnnotationSet> sets;
    Conditions conditions;
};

/// Renames the subject, the trial, its files and its streams, and removes hashes, notes, dates, and any labels and
/// attributes outside the vocabulary. The old names are also replaced wherever else they occur.
ExportedTrial anonymized(ExportedTrial exported, const std::string& subject, const std::string& name,
                         const Vocabulary& vocabulary);

} // namespace fogscope
