#pragma once

#include "core/formats/reader.h"
#include "core/model/trial.h"
#include "core/workflows/job.h"

namespace fogscope {

/// The trial that a window has open.
struct OpenTrial {
    Trial trial;
    /// Empty if it is not stored yet.
    std::filesystem::path folder;
    /// What the window has changed and could not save.
    bool hasUnsavedSources = false;
    std::set<std::string> unsavedRaters;
};

/// The trial as it is on disk now, with the window's unsaved edits. Sources that have not changed are not read again.
Trial currentState(const Readers& readers, const OpenTrial& open, std::vector<std::string>& warnings,
                   const Progress& progress = {});

} // namespace fogscope
