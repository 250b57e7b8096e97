#include "core/formats/text/text_decoding.h"

#include "core/base/platform.h"
#include "core/base/text.h"

#include <uchardet.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <memory>
#include <utility>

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
    // A binary file may start with a long header of text, so a block full of control characters anywhere counts too.
    const std::string_view tail = head.substr(head.size() - std::min<std::size_t>(head.size(), 1024));
    const auto inTail =
        std::ranges::count_if(tail, [](unsigned char c) { return c > 0 && (c < '\t' || (c > '\r' && c < 0x1A)); });
    return std::size_t(controls) > head.size() / 20 || inTail > 16;
}

std::string_view wideEncodingOf(std::string_view bytes)
{
    constexpr std::array marks{std::pair{"\xFF\xFE\0\0"sv, "UTF-32LE"}, std::pair{"\0\0\xFE\xFF"sv, "UTF-32BE"},
                               std::pair{"\xFF\xFE"sv, "UTF-16LE"}, std::pair{"\xFE\xFF"sv, "UTF-16BE"}};
    const auto* mark = std::ranges::find_if(marks, [&](const auto& entry) { return bytes.starts_with(entry.first); });
    const char* encoding = mark != marks.end() ? mark->second : unmarkedUtf16(bytes.substr(0, 512));
    return encoding ? encoding : "";
}

bool isAscii(std::string_view bytes)
{
    std::uint64_t bits = 0;
    std::size_t i = 0;
    for (std::uint64_t word = 0; i + sizeof word <= bytes.size(); i += sizeof word) {
        std::memcpy(&word, bytes.data() + i, sizeof word);
        bits |= word;
    }
    for (; i < bytes.size(); ++i)
        bits |= static_cast<unsigned char>(bytes[i]);
    return (bits & 0x8080808080808080U) == 0;
}

/// A few accents and unit signs are too little to detect a code page from. Whole words of another script are enough.
std::string likelyCodePage(std::string_view bytes)
{
    std::string words;
    std::size_t run = 0;
    std::size_t longest = 0;
    for (const char c : bytes.substr(0, 1 << 16)) {
        const bool isHigh = static_cast<unsigned char>(c) >= 0x80;
        if (isHigh || run > 0)
            words += isHigh || c >= '@' ? c : ' ';
        run = isHigh ? run + 1 : 0;
        longest = std::max(longest, run);
    }
    if (longest >= 4) {
        const std::unique_ptr<uchardet, void (*)(uchardet_t)> detector(uchardet_new(), uchardet_delete);
        uchardet_handle_data(detector.get(), words.data(), words.size());
        uchardet_data_end(detector.get());
        if (std::string name = uchardet_get_charset(detector.get());
            !name.empty() && platform::toUtf8(bytes, name.c_str()))
            return name;
    }
    return "Windows-1252";
}

} // namespace

std::size_t TextDecoder::unfinishedTail(std::string_view bytes) const
{
    if (m_wideEncoding.starts_with("UTF-32"))
        return bytes.size() % 4;
    if (!m_wideEncoding.empty()) {
        const std::size_t whole = bytes.size() - bytes.size() % 2;
        const bool endsInHalfAPair =
            whole >= 2 && (bytes[whole - (m_wideEncoding.ends_with("LE") ? 1 : 2)] & 0xFC) == 0xD8;
        return bytes.size() - whole + (endsInHalfAPair ? 2 : 0);
    }
    // In UTF-8 and in every code page, a line end is a character of its own.
    const std::size_t lineEnd = bytes.find_last_of("\r\n");
    return lineEnd == std::string_view::npos ? 0 : bytes.size() - lineEnd - 1;
}

std::optional<std::string> TextDecoder::converted(std::string_view bytes)
{
    if (!m_wideEncoding.empty())
        return platform::toUtf8(bytes, std::string(m_wideEncoding).c_str());
    if (auto text = platform::toUtf8(bytes, "UTF-8"))
        return text;
    if (m_codePage.empty()) {
        m_codePage = likelyCodePage(bytes);
        m_guessed = true;
    }
    const auto text = platform::toUtf8(bytes, m_codePage.c_str());
    return text ? text : platform::toUtf8(bytes, "ISO-8859-1");
}

bool TextDecoder::decode(std::string_view bytes, bool isLast, std::string& text)
{
    const bool isFirst = !std::exchange(m_started, true);
    const std::size_t start = text.size();
    if (isFirst)
        m_wideEncoding = wideEncodingOf(bytes);
    if (m_wideEncoding.empty() && m_carried.empty() && isAscii(bytes)) {
        text += bytes;
    } else {
        m_carried += bytes;
        const std::size_t whole = m_carried.size() - (isLast ? 0 : unfinishedTail(m_carried));
        const auto block = converted(std::string_view(m_carried).substr(0, whole));
        if (!block)
            return false;
        text += *block;
        m_carried.erase(0, whole);
    }
    std::size_t marks = 0;
    while (isFirst && text.compare(start + marks, 3, "\xEF\xBB\xBF") == 0)
        marks += 3;
    text.erase(start, marks);
    // DOS programs end a file with Ctrl+Z, and a logger that loses power leaves zeros.
    while (isLast && text.size() > start && (text.back() == '\x1A' || text.back() == '\0'))
        text.pop_back();
    return !isFirst || !looksBinary(std::string_view(text).substr(start));
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): the signature is released.
std::optional<DecodedText> decodeText(std::string bytes)
{
    TextDecoder decoder;
    std::string text;
    if (!decoder.decode(bytes, true, text) || (text.empty() && bytes.size() > 4))
        return std::nullopt;
    return DecodedText{std::move(text), !decoder.guessedCodePage().empty()};
}

std::string decodeName(std::string_view bytes)
{
    const std::string name = std::string(bytes.substr(0, bytes.find('\0'))) + ' ';
    const auto text = isAscii(name) ? name : platform::toUtf8(name, "UTF-8");
    return std::string(trimmed(text ? *text : platform::toUtf8(name, "ISO-8859-1").value_or("")));
}

} // namespace fogscope
