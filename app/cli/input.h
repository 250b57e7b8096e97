#pragma once

#include "app/cli/command.h"
#include "core/io/trial_loader.h"

namespace fogscope::cli {

/// The options by which every command that takes a FILE is told what the file does not say.
struct InputOptions {
    std::optional<double> rateHz;
    std::string trial;
    std::string site;
    std::string side;
    std::vector<std::string> units;
    std::vector<std::string> readerSettings;

    void addTo(Command& command);
};

/// Opens files as one trial. A recording is opened bare, even if there is a stored trial beside it.
OpenedTrial openInput(const Catalog& catalog, const std::vector<std::string>& files, const InputOptions& options);

/// Calls `use` with each trial in the files: one for each recording or stored trial, and all those of a dataset.
/// A video or an annotation file belongs to the file before it.
void forEachTrial(const Catalog& catalog, const std::vector<std::string>& files, const InputOptions& options,
                  const std::function<void(const Trial&)>& use);

/// The options that choose a method and set it up.
struct MethodOptions {
    std::string name;
    std::string channel;
    std::string settingsFile;
    std::string modelFile;
    std::vector<std::string> assignments;
    std::vector<std::string> raters;

    void addTo(Command& command);
    /// Both throw UsageError.
    std::shared_ptr<const Method> method(const Catalog& catalog) const;
    Parameters parameters(const Method& chosen) const;
};

} // namespace fogscope::cli
