#pragma once

#include "core/model/trial.h"

#include <optional>
#include <string>

namespace fogscope {

/// A warning if a source was stored by release 0.1.0, which gave other samples, frames or labels for its file.
std::optional<std::string> changedReadingWarning(const Trial& trial, const Source& source);

} // namespace fogscope
