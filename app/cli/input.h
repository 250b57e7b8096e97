#pragma once

#include "app/cli/command.h"
#include "core/workflows/analyze.h"

namespace fogscope::cli {

/// The options by which a command that takes a FILE is told what the file does not say.
struct InputFlags {
    std::optional<double> rateHz;
    std::string trial;
    std::string site;
    std::string side;
    std::vector<std::string> roles;
    std::vector<std::string> units;
    std::vector<std::string> readerSettings;

    void addTo(Command& command);
    InputOptions options() const;
};

/// The arguments that choose trials.
struct TrialFlags {
    std::vector<std::string> files;
    std::vector<std::string> where;
    bool together = false;
    InputFlags input;

    /// Adds FILE and the input options.
    void addTo(Command& command, const std::string& fileHelp);
    void addWhereTo(Command& command);
    TrialQuery query() const;
};

/// The options that choose a method and set it up.
struct MethodFlags {
    std::string name;
    std::string channel;
    std::string settingsFile;
    std::string modelFile;
    std::vector<std::string> assignments;
    std::vector<std::string> raters;

    void addTo(Command& command);
    /// All but `--method`.
    void addSettingsTo(Command& command);
    void addRaterTo(Command& command);
    MethodRequest requestOn(const TrialFlags& trials) const;
};

/// The options that choose any number of methods, for a dataset.
struct MethodListFlags {
    std::vector<std::string> names;
    /// "METHOD.KEY=VALUE" or, where there is only one method, "KEY=VALUE".
    std::vector<std::string> assignments;
    std::string modelFile;

    void addTo(Command& command);
    std::vector<MethodChoice> choices(const Catalog& catalog) const;
};

} // namespace fogscope::cli
