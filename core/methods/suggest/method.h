#pragma once

#include "core/methods/method.h"
#include "core/model/history.h"

namespace fogscope {

namespace suggest {
struct Model;

inline constexpr const char* methodName = suggestingMethod;
/// The attribute in which a suggested freeze has its mean probability. Its note gives the reasons.
inline constexpr const char* probabilityAttribute = "probability";
} // namespace suggest

/// With the shipped model, unless another is given.
std::shared_ptr<const Method> suggestMethod(std::shared_ptr<const suggest::Model> model = {});

} // namespace fogscope
