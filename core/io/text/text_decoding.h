#pragma once

#include <optional>
#include <string>

namespace fogscope {

struct DecodedText {
    /// UTF-8, with no byte-order mark.
    std::string text;
    /// Whether the bytes were not Unicode, and Windows-1252 was assumed.
    bool codePageAssumed = false;
};

/// Decodes UTF-8, UTF-16 and UTF-32, and takes anything else for Windows-1252. Gives nothing for a binary file.
std::optional<DecodedText> decodeText(std::string bytes);

} // namespace fogscope
