#pragma once

#include "core/model/trial.h"

namespace fogscope {

/// Places a recording among those that a trial has: by its clock, if that can be compared with one of theirs, and else
/// at the start of the first. Returns what it did, as a sentence for the user, or nothing if there was no choice.
std::optional<std::string> joinByClock(const Trial& trial, RecordingSource& added);

} // namespace fogscope
