#pragma once

#include "core/workflows/trial_selection.h"

namespace fogscope {

struct ReportRequest {
    TrialQuery trials;
    /// Gets report.pdf and the tables.
    std::filesystem::path folder;
    /// Whose marks to report. With none, those that count.
    std::string rater;
    /// The default names the study and the filter.
    std::string title;
};

struct ReportResult {
    std::size_t trials = 0;
    std::size_t subjects = 0;
    /// The report prints them too.
    std::vector<std::string> warnings;
};

/// Reports on freezing and on the raters' agreement.
ReportResult reportOnTrials(const Catalog& catalog, const ReportRequest& request, const Monitor& monitor = {});

} // namespace fogscope
