#pragma once

#include "core/workflows/trial_selection.h"

namespace fogscope {

/// Two raters' marks of one take, in trial time.
struct RaterPair {
    std::string name;
    AnnotationSet first;
    AnnotationSet second;
    /// The rated time if neither marked a task.
    Interval wholeTrial;
    /// Null if the marks come from two files.
    const SelectedTrial* source = nullptr;
    /// How many raters of the trial could be paired.
    std::size_t raterCount = 2;
};

/// The files hold more raters than the workflow can use, so the request must name some.
class RatersNotNamed : public Error {
public:
    using Error::Error;
};

struct PairRequest {
    /// One trial or study or, with two paths, two annotation files or two folders of files with the same names.
    TrialQuery trials;
    /// Two, or none for every pair.
    std::vector<std::string> raters;
    /// These override the study's merge rule.
    std::optional<double> toleranceS;
    std::optional<bool> includesShort;
};

/// Calls `use` with each pair, and with the study whose vocabulary and merge rule apply.
void forEachPair(const Catalog& catalog, const PairRequest& request, WarningLog& log, const Progress& progress,
                 const std::function<void(const RaterPair&, const Study&)>& use);

} // namespace fogscope
