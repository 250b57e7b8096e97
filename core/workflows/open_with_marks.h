#pragma once

#include "core/store/import_choices.h"
#include "core/store/trial_loader.h"

#include <functional>

namespace fogscope {

/// Where a program remembers having stored the trial of a source and its part, if that was not beside the source.
using RememberedFolder =
    std::function<std::optional<std::filesystem::path>(const std::filesystem::path&, const std::string&)>;

/// The stored trial that uses a source: the remembered one, or else the one beside it.
std::optional<std::filesystem::path> findStoredTrial(const std::filesystem::path& source, const std::string& part,
                                                     const RememberedFolder& remembered);

struct Opening {
    OpenedTrial stored;
    /// The same trial with the files that were opened with it and are new to it, for the program to add as an edit.
    std::optional<Trial> withAdditions;
};

/// Opens files for rating. If they belong to a stored trial, that trial is opened, with its marks.
Opening openWithMarks(const Readers& readers, const std::vector<std::filesystem::path>& given,
                      const ImportChoices& choices, const RememberedFolder& remembered, const Progress& progress = {});

} // namespace fogscope
