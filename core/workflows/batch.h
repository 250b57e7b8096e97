#pragma once

#include "core/store/study_trial.h"
#include "core/workflows/selection_export.h"

/// Methods over a whole study, into one dataset, in a way that survives bad trials and interruptions.
namespace fogscope {

/// One of `count` runs of neighbouring trials, counted from 1.
struct Shard {
    std::size_t number = 1;
    std::size_t count = 1;
};

struct BatchOutcome {
    std::size_t computed = 0;
    /// Taken from an earlier run that did not end well.
    std::size_t resumed = 0;
    /// A sentence for each trial that is not in the dataset.
    std::vector<std::string> failures;
    std::vector<std::string> warnings;
};

/// Runs trials side by side. Each goes to a file of its own in the folder "OUTPUT.parts", where a later run finds it if
/// its sources, marks and settings are the same. The folder is removed once no trial has failed.
/// `onTrial` hears of each trial as it ends, on any thread but one at a time. Throws Error or Cancelled.
/// `stamp` stands for whatever else the results rest on, such as a model.
BatchOutcome
runBatch(const Readers& readers, std::vector<StudyTrial> trials, const ExportChoices& choices,
         const std::filesystem::path& output, Shard shard = {},
         const std::function<void(std::size_t done, std::size_t of, const std::string& trial)>& onTrial = {},
         const Progress& progress = {}, const std::string& stamp = {});

/// Copies the trials of datasets into one, in order, and returns how many. Throws Error if a trial is in two of them.
std::size_t joinDatasets(const std::vector<std::filesystem::path>& parts, const std::filesystem::path& output,
                         const Progress& progress = {});

} // namespace fogscope
