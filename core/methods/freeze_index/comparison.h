#pragma once

#include "core/methods/method.h"

namespace fogscope {

/// Several freeze indices of one input, side by side.
struct IndexComparison {
    /// A channel for each index, on the first one's times.
    Stream tracks;
    /// For each pair, after standardising both: `first`, `second`, `correlation`, `r_squared`,
    /// `mean_absolute_difference`.
    Table pairs;
    /// For each index and measure, how far the range of its pairs overlaps the range of all other pairs, from 0 to 1.
    Table overlaps;
    std::vector<std::string> notes;
};

/// The similarity analysis of Schaer and others (2025), of channels that share their times. It uses the times at
/// which all have a value.
IndexComparison compareTracks(Stream tracks);

/// Every variant, standardised. `parameters` choose the input, and set up the multitaper index.
IndexComparison compareVariants(const MethodInput& input, const Parameters& parameters, const Progress& progress = {});

/// The parameters that the paper sweeps, with values across its ranges.
const std::vector<std::pair<std::string, std::vector<double>>>& publishedSweeps();

/// The multitaper index at each value of one of those, not standardised.
IndexComparison sweepParameter(const MethodInput& input, Parameters parameters, const std::string& name,
                               const Progress& progress = {});

} // namespace fogscope
