#pragma once

#include "core/model/study.h"
#include "core/model/trial.h"

namespace fogscope {

/// All that a dataset takes of one trial.
struct ExportedTrial {
    Trial trial;
    /// In trial time.
    std::vector<AnnotationSet> sets;
    Conditions conditions;
};

/// With new names for the subject, the trial, its files and its streams, and with no hashes, notes, dates or labels and
/// attributes outside the vocabulary. The old names are replaced wherever else they stand.
ExportedTrial anonymized(ExportedTrial exported, const std::string& subject, const std::string& name,
                         const Vocabulary& vocabulary);

} // namespace fogscope
