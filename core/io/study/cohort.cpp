#include "core/io/study/cohort.h"

#include "core/io/trial_loader.h"
#include "core/model/text.h"
#include "core/model/translation.h"

#include <algorithm>

namespace fogscope {
namespace {

Trial asListed(Trial trial, const StudyTrial& entry)
{
    trial.name = entry.name;
    trial.subject = entry.subject;
    return trial;
}

} // namespace

Trial openStudyTrial(const Readers& readers, const StudyTrial& entry, std::vector<std::string>& warnings,
                     const Progress& progress)
{
    OpenedTrial opened = openStoredTrial(readers, entry.folder, progress);
    const Trial& trial = opened.trial;
    if (std::ranges::any_of(trial.recordings, [](const RecordingSource& source) { return !source.data; }) ||
        !(trial.span().durationS() > 0))
        throw Error(joined(opened.warnings, " "));
    warnings.insert(warnings.end(), opened.warnings.begin(), opened.warnings.end());
    return asListed(std::move(opened.trial), entry);
}

std::vector<std::string> Cohort::forEach(const Use& use, const Progress& progress) const
{
    std::vector<std::string> leftOut;
    for (std::size_t i = 0; i < trials.size(); ++i) {
        const Progress step = progress.step(i, trials.size());
        try {
            std::vector<std::string> warnings;
            use(open && trials[i].folder == openFolder
                    ? asListed(*open, trials[i])
                    : openStudyTrial(readers, trials[i], warnings, step.part(0, 0.4)),
                trials[i], step.part(0.4, 1));
        } catch (const Error& error) {
            leftOut.push_back(say("{} was left out. {}", trials[i].name, error.what()));
        }
    }
    return leftOut;
}

} // namespace fogscope
