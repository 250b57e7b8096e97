#pragma once

#include <optional>
#include <string>

namespace fogscope {

/// Turns a file's bytes into UTF-8, a block at a time. The first block tells UTF-16 and UTF-32 from the rest, and the
/// first bytes that are not UTF-8 decide the code page.
class TextDecoder {
public:
    /// `codePage` is for bytes that are not Unicode. If it is empty, it is guessed.
    explicit TextDecoder(std::string codePage = {}) : m_codePage(std::move(codePage)) {}

    /// Appends a block's text, less a byte-order mark. Returns false if the bytes are not text.
    bool decode(std::string_view bytes, bool isLast, std::string& text);

    /// The code page that had to be guessed, if one had to.
    std::string guessedCodePage() const { return m_guessed ? m_codePage : ""; }

private:
    std::optional<std::string> converted(std::string_view bytes);
    std::size_t unfinishedTail(std::string_view bytes) const;

    std::string m_codePage;
    std::string_view m_wideEncoding;
    std::string m_carried;
    bool m_started = false;
    bool m_guessed = false;
};

struct DecodedText {
    /// UTF-8, with no byte-order mark.
    std::string text;
    /// Whether the bytes were not Unicode, and a code page was assumed.
    bool codePageAssumed = false;
};

/// Decodes UTF-8, UTF-16, UTF-32 and code pages. Gives nothing for a binary file.
std::optional<DecodedText> decodeText(std::string bytes);

/// A name from a binary file, as trimmed UTF-8. It ends at the first zero byte.
std::string decodeName(std::string_view bytes);

} // namespace fogscope
