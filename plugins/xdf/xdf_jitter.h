#pragma once

#include "plugins/xdf/xdf_file.h"

namespace fogscope::xdf {

struct Timing {
    /// NaN if an irregular stream spans no time.
    double rateHz = 0;
    std::vector<IndexRange> stretches;
    /// Where the time went back, and what follows was moved later.
    std::vector<double> stepsBackS;
    /// The furthest that a timestamp was moved to remove jitter.
    double mostMovedS = 0;
};

/// Finds the gaps of a numeric stream that has samples, and leaves its timestamps in order. Those of a regular stream
/// are put on a straight line between each two gaps.
Timing removeJitter(StoredStream& stream, const Progress& progress);

} // namespace fogscope::xdf
