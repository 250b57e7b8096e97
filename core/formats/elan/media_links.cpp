#include "core/formats/elan/media_links.h"

#include <algorithm>
#include <charconv>

namespace fogscope::elan {

std::string pathOfLink(std::string_view link)
{
    for (const std::string_view scheme : {"file://", "file:"})
        link.remove_prefix(link.starts_with(scheme) ? scheme.size() : 0);
    std::string path(link);
    std::ranges::replace(path, '\\', '/');
    return path;
}

std::string percentDecoded(std::string_view path)
{
    std::string decoded;
    for (std::size_t i = 0; i < path.size(); ++i) {
        unsigned char code = 0;
        const char* digits = path.data() + i + 1;
        const bool isEscape =
            path[i] == '%' && i + 2 < path.size() && std::from_chars(digits, digits + 2, code, 16).ptr == digits + 2;
        decoded += isEscape ? char(code) : path[i];
        i += isEscape ? 2 : 0;
    }
    return decoded;
}

} // namespace fogscope::elan
