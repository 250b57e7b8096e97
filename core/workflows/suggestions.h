#pragma once

#include "core/methods/result.h"

namespace fogscope {

/// A method's events that the rater has still to answer: those in rated time that none of their marks covers.
std::vector<Event> pendingSuggestions(const Result& result, const std::vector<Event>& marks, Interval wholeTrial);

/// The probability of a suggested or doubted event, if its method gives one.
std::optional<double> probabilityOf(const Event& entry);

} // namespace fogscope
