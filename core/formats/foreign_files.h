#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace fogscope {

/// What a file is, going by the signature at its start, if it is of a well-known kind that holds no table of text:
/// "a PDF document".
std::optional<std::string> foreignKindOf(std::string_view head);

} // namespace fogscope
