#pragma once

#include <string>
#include <string_view>

namespace fogscope::elan {

/// The path in a link to a medium, without "file:" and with "/" between folders. ELAN writes it literally.
std::string pathOfLink(std::string_view link);

/// A path with "%20" and the like decoded, as other programs write their links.
std::string percentDecoded(std::string_view path);

} // namespace fogscope::elan
