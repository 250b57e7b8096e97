#pragma once

#include "core/workflows/method_setup.h"
#include "core/workflows/trial_selection.h"

namespace fogscope {

/// A method, and the trials and marks to run it on.
struct MethodRequest {
    TrialQuery trials;
    MethodChoice method;
    /// Whose marks to use. With none, those that count.
    std::vector<std::string> raters;
};

struct Analysis {
    Trial trial;
    std::string methodTitle;
    Result result;
    std::vector<std::string> warnings;
};

/// Runs a method on one trial, and writes its result files unless `folder` is empty.
Analysis analyzeTrial(const Catalog& catalog, const MethodRequest& request, const std::filesystem::path& folder,
                      const Monitor& monitor = {});

struct Calibration {
    std::string trial;
    MethodInfo method;
    Parameters fitted;
    std::vector<std::string> warnings;
};

/// Fits a method to the marks of one trial, and writes the settings unless `file` is empty.
Calibration calibrateOnTrial(const Catalog& catalog, const MethodRequest& request, const std::filesystem::path& file,
                             const Monitor& monitor = {});

} // namespace fogscope
