#pragma once

#include "core/methods/method.h"

namespace fogscope {

/// The methods of the core library, in the order in which the window lists them.
std::vector<std::shared_ptr<const Method>> coreMethods();

} // namespace fogscope
