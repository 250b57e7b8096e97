#pragma once

#include "core/store/pairing.h"
#include "core/workflows/catalog.h"
#include "core/workflows/job.h"

namespace fogscope {

struct StudyRequest {
    /// The study to make, or to add to.
    std::filesystem::path folder;
    /// The folder that the takes are in. A new study is named after it.
    std::filesystem::path files;
    /// From `proposeTrials`.
    std::vector<ProposedTrial> takes;
    /// For sensors whose files do not say.
    Site site = Site::Unknown;
};

struct StudyResult {
    Study study;
    /// One for each take that was left out.
    std::vector<std::string> warnings;
};

/// Stores takes as trials, and saves the study with them added.
StudyResult addTakesToStudy(const Catalog& catalog, const StudyRequest& request, const Monitor& monitor = {});

} // namespace fogscope
