#pragma once

#include "core/model/trial.h"

namespace fogscope {

/// Aligns a new recording with a trial's others: by its clock if that is comparable with one of theirs, and otherwise
/// to the start of the first. Returns a message for the user that says which, or nullopt if there was nothing to
/// decide.
std::optional<std::string> joinByClock(const Trial& trial, RecordingSource& added);

} // namespace fogscope
