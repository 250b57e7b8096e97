#pragma once

#include "app/cli/selection.h"

namespace fogscope::cli {

/// Two raters' marks of one take, in trial time.
struct RaterPair {
    std::string name;
    AnnotationSet first;
    AnnotationSet second;
    /// The rated time if neither marked a task.
    Interval wholeTrial;
    /// Where they come from one stored trial: that trial, and its folder.
    const Trial* trial = nullptr;
    std::filesystem::path folder;
};

/// What `agree` and `merge` are both told.
struct RaterOptions {
    std::vector<std::string> files;
    std::vector<std::string> raters;
    std::vector<std::string> where;
    std::optional<double> toleranceS;
    std::string shortStretches;
    InputOptions input;

    void addTo(Command& command);

    /// Goes through two files, two folders of files with the same names, or the trials of a trial or study.
    /// Returns the number of pairs, and throws Error if there is none.
    std::size_t forEachPair(const Catalog& catalog,
                            const std::function<void(const RaterPair&, const Study&)>& use) const;
};

} // namespace fogscope::cli
