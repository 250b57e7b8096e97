#pragma once

#include "core/formats/reader.h"
#include "core/model/study.h"

/// Making a study from a folder of files.
namespace fogscope {

/// Files that seem to belong to one take, that is, one recorded run of a task.
struct ProposedTrial {
    enum class PairedBy { Nothing, Name, Time };

    /// Its folder is that of the stored trial that already uses the files, if there is one.
    StudyTrial entry;
    std::vector<std::filesystem::path> recordings;
    std::vector<std::filesystem::path> videos;
    PairedBy pairedBy = PairedBy::Nothing;
};

/// The takes in a folder and those under it, in order of name. A video goes with the one recording whose name fits, or
/// else with the one that is clearly nearest in time, or else is a take of its own. Nothing is written.
std::vector<ProposedTrial> proposeTrials(const Readers& readers, const std::filesystem::path& folder,
                                         const Progress& progress = {});

/// Whether a path is a study, or a folder with the recordings of more than one take.
bool isForStudy(const Readers& readers, const std::filesystem::path& path);

/// A study with no trials, not yet stored, named after a folder of files.
Study newStudy(const std::filesystem::path& folder, const std::filesystem::path& ofFiles);

/// Stores the takes that are not stored yet and adds them to the study, without saving the study. A take is stored
/// beside its files if they are in the study's folder, and otherwise in that folder. Channels with no site get `site`.
/// Returns a message for each take that was left out.
std::vector<std::string> addToStudy(const Readers& readers, Study& study, const std::vector<ProposedTrial>& proposed,
                                    Site site = Site::Unknown, const Progress& progress = {});

} // namespace fogscope
