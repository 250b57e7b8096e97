#pragma once

#include "core/model/units.h"
#include "core/store/trial_loader.h"
#include "core/workflows/catalog.h"
#include "core/workflows/job.h"

namespace fogscope {

/// What the user says about files that do not say it themselves.
struct InputOptions {
    ReadOptions read;
    /// The site and side of each sensor that has none.
    Role place;
    /// By the name of a channel or of a quantity.
    std::map<std::string, Unit> units;
};

/// Opens files as one trial. A recording is opened bare, with a warning, even if there is a stored trial beside it.
OpenedTrial openFiles(const Readers& readers, const std::vector<std::filesystem::path>& files,
                      const InputOptions& options, const Progress& progress = {});

/// Splits a list of files into trials. A video or an annotation file belongs to the file before it.
std::vector<std::vector<std::filesystem::path>> groupByTrial(const Readers& readers,
                                                             const std::vector<std::filesystem::path>& files);

} // namespace fogscope
