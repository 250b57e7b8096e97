#pragma once

#include "core/methods/result.h"

namespace fogscope::suggest {

/// Where a result of the method confidently disagrees with a rater, in order of time. Each event has its probability
/// and reasons like a suggestion. One with an id is the rater's freeze, in which the probability stays under 0.1. One
/// without is a second or more of rated time that passes 0.8, at least a second away from any marked freeze.
std::vector<Event> secondLook(const Result& result, const std::vector<Event>& marks, Interval wholeTrial);

} // namespace fogscope::suggest
