#pragma once

#include "core/model/study.h"
#include "core/workflows/catalog.h"
#include "core/workflows/job.h"

namespace fogscope {

/// A method as a request names it. Each of the last three overrides what comes before it.
struct MethodChoice {
    std::string name;
    /// Takes the place of the model that the study has adopted.
    std::filesystem::path modelFile;
    /// Takes the place of the study's settings.
    std::filesystem::path settingsFile;
    /// "KEY=VALUE".
    std::vector<std::string> assignments;
    /// What the user has changed in the window. A value that belongs to one trial applies to the open trial only.
    Parameters edits;
};

/// A method that is ready to run.
struct MethodSetup {
    std::shared_ptr<const Method> method;
    Parameters parameters;
    Parameters openTrialParameters;
    /// The hash of its model's file, or empty if it uses its own.
    std::string modelHash;

    const Parameters& parametersFor(bool isOpenTrial) const { return isOpenTrial ? openTrialParameters : parameters; }
};

/// The one place where a study's model and settings are applied to a method.
MethodSetup setUpMethod(const Catalog& catalog, const Study& study, const MethodChoice& choice, WarningLog& log);

/// A study's settings for a method, with the defaults filled in. Throws Error if they are not allowed.
Parameters studyParameters(const Study& study, const MethodInfo& method);

} // namespace fogscope
