#pragma once

#include "core/io/study/cohort.h"
#include "core/methods/method.h"

namespace fogscope::ui {

/// What a page works on in one trial.
struct TrialRun {
    const Trial& trial;
    std::string name;
    /// The trial's name if it has none.
    std::string subject;
    /// With the chosen rater's marks.
    MethodInput input;
    Parameters parameters;
    Progress progress;
};

/// The trials that a page runs over, for a job to go through.
struct TrialRuns {
    Cohort cohort;
    /// As `referenceSet` takes it.
    std::string rater;
    /// A method's parameters in the open trial, and in the others.
    Parameters parameters;
    Parameters otherParameters;

    /// Returns why any trial was left out.
    std::vector<std::string> forEach(const std::function<void(const TrialRun&)>& use, const Progress& progress) const;
};

} // namespace fogscope::ui
