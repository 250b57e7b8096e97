#pragma once

#include "core/base/progress.h"
#include "core/model/trial.h"
#include "core/video/sync/match.h"

namespace fogscope {

/// The mapping from a whole video's clock to a reference clock, fitted to the matches of the video's parts.
struct ClockFit {
    ClockMap clock;
    double confidence = 0;
    /// Whether the rate was measured. If not, it is 1.
    bool measuresDrift = false;
    /// The matches that agree with the fitted clock, most confident first. Empty if nothing was found.
    std::vector<Match> matches;
};

/// The parts in which a video is matched: each so short that drift within it is less than a frame, and at most
/// `most`, spread from its start to its end.
Intervals partsToMatch(double durationS, std::size_t most);

/// Fits a line through the parts' matches. Confidence is low if they disagree, or if only one of many parts matched.
ClockFit fitClock(std::vector<Match> matches);

/// Matches a part of the video within a time of the reference.
using PartMatcher = std::function<Match(Interval part, Interval searched, const Progress& progress)>;

/// Matches each part and fits the clock. Once a part is very sure, the others are looked for only near its offset.
ClockFit matchParts(const Intervals& parts, const PartMatcher& match, const Progress& progress = {});

} // namespace fogscope
