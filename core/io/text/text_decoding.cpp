#include "core/io/text/text_decoding.h"

#include "core/io/platform.h"

#include <algorithm>
#include <array>

namespace fogscope {
namespace {

using namespace std::string_view_literals;

/// Tables are mostly ASCII, so in UTF-16 with no mark every other byte is zero.
const char* unmarkedUtf16(std::string_view head)
{
    std::array<std::size_t, 2> zeros{};
    for (std::size_t i = 0; i < head.size(); ++i)
        zeros.at(i % 2) += head[i] == '\0' ? 1 : 0;
    if (zeros[0] == 0 && zeros[1] > head.size() / 3)
        return "UTF-16LE";
    return zeros[1] == 0 && zeros[0] > head.size() / 3 ? "UTF-16BE" : nullptr;
}

bool looksBinary(std::string_view text)
{
    const std::string_view head = text.substr(0, 1 << 16);
    const auto controls =
        std::ranges::count_if(head, [](unsigned char c) { return c < '\t' || (c > '\r' && c < 0x1A); });
    return std::size_t(controls) > head.size() / 20;
}

} // namespace

std::optional<DecodedText> decodeText(std::string bytes)
{
    constexpr std::array marks{std::pair{"\xFF\xFE\0\0"sv, "UTF-32LE"}, std::pair{"\0\0\xFE\xFF"sv, "UTF-32BE"},
                               std::pair{"\xFF\xFE"sv, "UTF-16LE"}, std::pair{"\xFE\xFF"sv, "UTF-16BE"}};
    const auto* mark = std::ranges::find_if(marks, [&](const auto& entry) { return bytes.starts_with(entry.first); });
    const char* encoding = mark != marks.end() ? mark->second : unmarkedUtf16(std::string_view(bytes).substr(0, 512));

    std::optional<std::string> text;
    bool codePageAssumed = false;
    if (encoding) {
        text = platform::toUtf8(bytes, encoding);
    } else if (std::ranges::all_of(bytes, [](unsigned char c) { return c < 0x80; })) {
        text = std::move(bytes);
    } else if (text = platform::toUtf8(bytes, "UTF-8"); !text) {
        codePageAssumed = true;
        text = platform::toUtf8(bytes, "WINDOWS-1252");
        text = text ? text : platform::toUtf8(bytes, "ISO-8859-1");
    }
    if (!text || looksBinary(*text))
        return std::nullopt;
    while (text->starts_with("\xEF\xBB\xBF"))
        text->erase(0, 3);
    // DOS programs end a file with Ctrl+Z.
    if (text->ends_with('\x1A'))
        text->pop_back();
    return DecodedText{std::move(*text), codePageAssumed};
}

} // namespace fogscope
