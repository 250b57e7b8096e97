#pragma once

#include "core/model/units.h"
#include "core/store/trial_loader.h"
#include "core/workflows/catalog.h"
#include "core/workflows/job.h"

#include <functional>

namespace fogscope {

/// The parts of a role that the user gives. The others stay as they were read.
struct RoleChange {
    std::optional<Site> site;
    std::optional<Side> side;
    std::optional<Quantity> quantity;
    std::optional<Axis> axis;
};

/// What the user says about files that do not say it themselves.
struct InputOptions {
    ReadOptions read;
    /// The site and side of each sensor that has none.
    Role place;
    /// By the name of a channel or of a quantity.
    std::map<std::string, Unit> units;
    /// By the name of a channel. With any, a table that has no header is read as "column 1", "column 2" and so on.
    std::map<std::string, RoleChange> roles;
    /// Gives a question's message with the way to answer it in this program, for the warning on one that stays open.
    std::function<std::string(const Question&)> withWayOut;
};

/// Opens files as one trial. A recording is opened bare, with a warning, even if there is a stored trial beside it.
OpenedTrial openFiles(const Readers& readers, const std::vector<std::filesystem::path>& files,
                      const InputOptions& options, const Progress& progress = {});

/// Splits a list of files into trials. A video or an annotation file belongs to the file before it.
std::vector<std::vector<std::filesystem::path>> groupByTrial(const Readers& readers,
                                                             const std::vector<std::filesystem::path>& files);

/// Has each warning on one of a trial's open questions say how to answer it.
void addWaysOut(const Trial& trial, const InputOptions& options, std::vector<std::string>& warnings);

} // namespace fogscope
