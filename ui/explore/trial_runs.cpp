#include "ui/explore/trial_runs.h"

namespace fogscope::ui {

std::vector<std::string> TrialRuns::forEach(const std::function<void(const TrialRun&)>& use,
                                            const Progress& progress) const
{
    return cohort.forEach(
        [&](const Trial& trial, const StudyTrial& entry, const Progress& step) {
            const std::vector<AnnotationSet> sets = placedAnnotations(trial);
            const AnnotationSet* marks = referenceSet(sets, rater);
            if (!marks)
                fail("{} rated it.", rater.empty() ? "Nobody has" : rater + " has not");
            use({trial, entry.name, entry.subject.empty() ? entry.name : entry.subject,
                 methodInputWith(trial, {*marks}), entry.folder == cohort.openFolder ? parameters : otherParameters,
                 step});
        },
        progress);
}

} // namespace fogscope::ui
