#pragma once

#include "core/methods/method.h"

namespace fogscope {

std::shared_ptr<const Method> turnsMethod();

} // namespace fogscope
