#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace fogscope {

using Words = std::vector<std::string>;

/// A name's words in lower case, split at punctuation, at digits and where the case rises.
Words wordsOf(std::string_view name);
bool hasAny(const Words& words, std::initializer_list<std::string_view> wanted);
bool hasOnly(const Words& words, std::initializer_list<std::string_view> allowed);

} // namespace fogscope
