#pragma once

#include "core/methods/raters/agreement.h"
#include "core/workflows/rater_pairs.h"

namespace fogscope {

struct AgreementResult {
    /// Each pair of raters who have a trial in common, in order of name.
    std::vector<PairedTrials> pairs;
    std::vector<std::string> warnings;
};

/// Measures how far raters agree on FOG.
AgreementResult measureAgreement(const Catalog& catalog, const PairRequest& request, const Monitor& monitor = {});

struct MergeRequest {
    PairRequest pairs;
    /// A CSV file for one trial, or a folder for any number. With none, no file is written.
    std::filesystem::path output;
    /// Whether each stored trial that has no consensus yet keeps the result as one.
    bool store = false;
    /// Who the consensus's history names.
    std::string author;
};

struct MergeResult {
    /// Each trial's name, with its agreed events and disputes in trial time.
    std::vector<std::pair<std::string, AnnotationSet>> trials;
    std::vector<std::string> warnings;
};

/// Merges two raters' marks into agreed events and disputes.
MergeResult mergeMarks(const Catalog& catalog, const MergeRequest& request, const Monitor& monitor = {});

} // namespace fogscope
