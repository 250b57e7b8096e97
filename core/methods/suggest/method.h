#pragma once

#include "core/methods/method.h"

namespace fogscope {

namespace suggest {
struct Model;

inline constexpr const char* methodName = "suggest";
/// The attribute in which a suggested freeze has its mean probability. Its note gives the reasons.
inline constexpr const char* probabilityAttribute = suggestionProbability;
} // namespace suggest

/// With the shipped model, unless another is given.
std::shared_ptr<const Method> suggestMethod(std::shared_ptr<const suggest::Model> model = {});

} // namespace fogscope
