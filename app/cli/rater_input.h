#pragma once

#include "app/cli/input.h"
#include "core/workflows/compare_raters.h"

namespace fogscope::cli {

/// The arguments of both `agree` and `merge`.
struct PairFlags {
    TrialFlags trials;
    std::vector<std::string> raters;
    std::optional<double> toleranceS;
    std::string shortStretches;

    void addTo(Command& command);
    PairRequest request() const;
};

} // namespace fogscope::cli
