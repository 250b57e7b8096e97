#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

namespace fogscope {

/// Gives UTF-8 text a piece at a time.
class TextSource {
public:
    virtual ~TextSource() = default;

    /// Appends the next piece. Returns false if it was the last. Throws Error.
    virtual bool append(std::string& text) = 0;
    virtual double fractionRead() const = 0;
    /// What was assumed so far, as sentences for the user.
    virtual std::vector<std::string> warnings() const { return {}; }
};

/// A window on a text that may be far larger than memory.
class TextInput {
public:
    /// `name` is for messages.
    TextInput(std::unique_ptr<TextSource> source, std::string name);
    /// A file in any encoding. If it is not Unicode, it is in `codePage`, or else in the one that it seems to be.
    explicit TextInput(const std::filesystem::path& path, const std::string& codePage = {});

    /// The first whole lines, enough to detect a table's layout. Call it before `drop`. Throws Error if a line exceeds
    /// the length limit.
    std::string_view head();

    /// Reads until the window holds `size` bytes. Returns false if the text ends in it.
    bool fill(std::size_t size);
    std::string_view text() const { return m_text; }
    /// Moves the window's start.
    void drop(std::size_t size) { m_text.erase(0, size); }

    const std::string& name() const { return m_name; }
    double fractionRead() const { return m_source->fractionRead(); }
    std::vector<std::string> warnings() const { return m_source->warnings(); }

private:
    std::unique_ptr<TextSource> m_source;
    std::string m_name;
    std::string m_text;
    bool m_more = true;
};

} // namespace fogscope
