#include "core/store/trial_keeper.h"

#include "core/base/files.h"
#include "core/base/platform.h"
#include "core/base/translation.h"
#include "core/store/trial_store.h"

#include <algorithm>

namespace fogscope {

TrialKeeper::TrialKeeper(const OpenedTrial& opened)
    : m_folder(opened.folder), m_sourcesChanged(opened.differsFromStored && !opened.folder.empty()),
      m_trialStamp(opened.stamp), m_stamps(opened.annotationStamps)
{
}

void TrialKeeper::findOrMakeFolder(const Trial& trial)
{
    const std::filesystem::path source = trial.sources().front()->path;
    if (const auto folder =
            findTrialFolder(source, trial.recordings.empty() ? "" : trial.recordings.front().options.part)) {
        std::vector<std::string> warnings;
        const Trial stored = readTrial(*folder, warnings);
        const auto same = [](const Source* a, const Source* b) {
            return a->id == b->id && isSameFile(a->path, b->path);
        };
        if (!std::ranges::equal(stored.sources(), trial.sources(), same))
            fail("Another window has since stored {} with other sources.", displayName(*folder));
        m_folder = *folder;
        // This window started from the sources as they are read, so it may change them only if the other left them so.
        const auto isUntouched = [](const Source& source) { return source.clock == ClockMap(); };
        if (std::ranges::all_of(stored.recordings, isUntouched) && std::ranges::all_of(stored.videos, isUntouched) &&
            std::ranges::all_of(stored.recordings, [](const auto& r) { return r.corrections.empty(); }))
            m_trialStamp = trialStamp(m_folder);
    } else if (platform::isWritableFolder(source.parent_path())) {
        saveIn(trial, source.parent_path());
    } else {
        throw NoPlaceToStore(say("The folder of {} is read-only.", displayName(source)));
    }
}

void TrialKeeper::save(const Trial& trial)
{
    if (hasUnsavedEdits() && m_folder.empty())
        findOrMakeFolder(trial);
    if (m_sourcesChanged && !asTrialFolder(m_folder))
        fail("The trial's folder {} is no longer there.", m_folder.string());
    if (m_sourcesChanged && trialStamp(m_folder) == m_trialStamp) {
        saveTrial(trial, m_folder);
        m_trialStamp = trialStamp(m_folder);
        m_sourcesChanged = false;
    }
    for (const AnnotationSet& set : trial.annotationSets) {
        if (!m_changedRaters.contains(set.rater))
            continue;
        if (const std::string stamp = annotationStamp(set.rater, m_folder);
            !stamp.empty() && stamp != m_stamps[set.rater])
            fail("The marks of {} have been changed in another window, and were not overwritten.", set.rater);
        m_stamps[set.rater] = saveAnnotationSet(set, m_folder);
        m_changedRaters.erase(set.rater);
    }
    if (m_sourcesChanged)
        fail("The sync or channels have been changed in another window, and were not overwritten. Your marks are "
             "saved: open the trial again to go on.");
}

bool TrialKeeper::readOtherRaters(Trial& trial, const std::string& ownRater)
{
    if (m_folder.empty())
        return false;
    std::vector<std::string> warnings;
    // The stamps are taken first: a file that changes between the two reads is then not overwritten.
    std::map<std::string, std::string> stamps;
    for (const AnnotationSet& set : readTrial(m_folder, warnings).annotationSets)
        stamps[set.rater] = annotationStamp(set.rater, m_folder);
    bool changed = false;
    for (AnnotationSet& stored : readTrial(m_folder, warnings).annotationSets) {
        if (stored.rater == ownRater || m_changedRaters.contains(stored.rater) ||
            m_stamps[stored.rater] == stamps[stored.rater])
            continue;
        m_stamps[stored.rater] = stamps[stored.rater];
        const auto known = std::ranges::find(trial.annotationSets, stored.rater, &AnnotationSet::rater);
        (known != trial.annotationSets.end() ? *known : trial.annotationSets.emplace_back()) = std::move(stored);
        changed = true;
    }
    return changed;
}

void TrialKeeper::saveIn(const Trial& trial, const std::filesystem::path& parent)
{
    const std::filesystem::path folder = newTrialFolder(absolutePath(parent), trial.name);
    saveTrial(trial, folder);
    std::map<std::string, std::string> stamps;
    for (const AnnotationSet& set : trial.annotationSets) {
        if (!set.events.empty() || set.hasCorrections() || set.finished)
            stamps[set.rater] = saveAnnotationSet(set, folder);
    }
    *this = TrialKeeper();
    m_folder = folder;
    m_trialStamp = trialStamp(folder);
    m_stamps = std::move(stamps);
}

} // namespace fogscope
