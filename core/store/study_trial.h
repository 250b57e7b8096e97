#pragma once

#include "core/formats/reader.h"
#include "core/model/study.h"
#include "core/model/trial.h"

namespace fogscope {

/// The entry of the trial that is stored in a folder, or null if the study does not list it.
const StudyTrial* entryOf(const Study& study, const std::filesystem::path& trialFolder);

/// Gives a trial the name and subject that its study lists it under. A subject that is not listed stays as it is.
void nameAsListed(Trial& trial, const StudyTrial& entry);

/// Throws Error unless all of a trial's recordings were read, since a study's figures would be wrong without one.
/// `warnings` are those of opening it, which give the cause.
void requireAllRecordings(const Trial& trial, const std::vector<std::string>& warnings);

/// Opens a study's trial with its sources, and applies both of the above.
Trial openStudyTrial(const Readers& readers, const StudyTrial& entry, std::vector<std::string>& warnings,
                     const Progress& progress = {});

} // namespace fogscope
