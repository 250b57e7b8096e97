#pragma once

#include "core/store/trial_loader.h"

#include <set>

namespace fogscope {

/// Thrown when a trial has to be stored for the first time and its sources' folder is read-only.
class NoPlaceToStore : public Error {
public:
    using Error::Error;
};

/// Keeps an open trial's folder up to date. It writes only what has changed, so raters who share a folder do not
/// write each other's files, and it never overwrites a file that has changed since it was read.
class TrialKeeper {
public:
    TrialKeeper() = default;
    explicit TrialKeeper(const OpenedTrial& opened);

    /// Empty until the trial is first stored.
    const std::filesystem::path& folder() const { return m_folder; }
    bool hasUnsavedEdits() const { return m_sourcesChanged || !m_changedRaters.empty(); }

    bool hasUnsavedSources() const { return m_sourcesChanged; }
    const std::set<std::string>& unsavedRaters() const { return m_changedRaters; }

    void noteSourcesChanged() { m_sourcesChanged = true; }
    void noteMarksChanged(const std::string& rater) { m_changedRaters.insert(rater); }

    /// Writes what was noted, making the folder beside the first source if need be. On an Error the changes stay noted.
    void save(const Trial& trial);
    /// Writes the whole trial to a new folder in `parent`, and keeps it there from now on.
    void saveIn(const Trial& trial, const std::filesystem::path& parent);

    /// Reads again every stored set that has no unsaved edits, but for that of `ownRater`, and returns whether any had
    /// changed. Throws Error.
    bool readOtherRaters(Trial& trial, const std::string& ownRater);

private:
    void findOrMakeFolder(const Trial& trial);

    std::filesystem::path m_folder;
    bool m_sourcesChanged = false;
    std::set<std::string> m_changedRaters;
    /// trial.json and each rater's file, as they were last read or written here.
    std::string m_trialStamp;
    std::map<std::string, std::string> m_stamps;
};

} // namespace fogscope
