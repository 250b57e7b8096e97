#pragma once

#include "core/methods/result.h"

namespace fogscope {

/// What would make a result unsafe to draw, score or write, as a clause for a message. Nothing if it is sound.
std::optional<std::string> faultIn(const Result& result, const std::vector<Parameter>& declared);

} // namespace fogscope
