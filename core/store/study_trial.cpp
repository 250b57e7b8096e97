#include "core/store/study_trial.h"

#include "core/base/text.h"
#include "core/store/trial_loader.h"

#include "core/base/files.h"
#include <algorithm>

namespace fogscope {

const StudyTrial* entryOf(const Study& study, const std::filesystem::path& trialFolder)
{
    // The names are compared first, which spares the disk in a large study.
    const auto entry = std::ranges::find_if(study.trials, [&](const StudyTrial& trial) {
        return trial.folder == trialFolder ||
               (trial.folder.filename() == trialFolder.filename() && isSameFile(trial.folder, trialFolder));
    });
    return entry != study.trials.end() ? &*entry : nullptr;
}

void nameAsListed(Trial& trial, const StudyTrial& entry)
{
    trial.name = entry.name;
    if (!entry.subject.empty())
        trial.subject = entry.subject;
}

void requireAllRecordings(const Trial& trial, const std::vector<std::string>& warnings)
{
    if (std::ranges::any_of(trial.recordings, [](const RecordingSource& source) { return !source.data; }) ||
        !(trial.span().durationS() > 0))
        fail("A source of the trial {} cannot be read. Restore it, or leave the trial out. {}", trial.name,
             joined(warnings, " "));
}

Trial openStudyTrial(const Readers& readers, const StudyTrial& entry, std::vector<std::string>& warnings,
                     const Progress& progress)
{
    OpenedTrial opened = openStoredTrial(readers, entry.folder, progress);
    nameAsListed(opened.trial, entry);
    requireAllRecordings(opened.trial, opened.warnings);
    warnings.insert(warnings.end(), opened.warnings.begin(), opened.warnings.end());
    return std::move(opened.trial);
}

} // namespace fogscope
