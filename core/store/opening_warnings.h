#pragma once

#include "core/model/trial.h"

#include <string>
#include <vector>

namespace fogscope {

/// Whether a warning is a remark on how a file was read, which is seen at every opening and asks nothing of the user.
bool isRoutineWarning(const Trial& trial, const std::string& warning);

/// What the user has yet to accept or answer about one of a trial's sources.
std::vector<std::string> unsettledWarnings(const Trial& trial, const Source& source);

/// A warning if an annotation file has freezes outside all that was recorded, as another trial's may.
std::vector<std::string> strayMarkWarnings(const Trial& trial, const RecordingSource& annotations);

} // namespace fogscope
