#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

namespace fogscope {

/// One row of delimited text. Its views point into the text.
struct Row {
    /// Trimmed, and without their enclosing quotes. A doubled quote inside one is still doubled: see `unquoted`.
    std::vector<std::string_view> cells;
    std::string_view text;
    /// From 1.
    std::size_t line = 0;
    /// Whether a line end follows. The last row of a file that was cut short has none.
    bool terminated = false;

    bool isBlank() const;
    bool isComment() const;
    /// The number of cells up to the last that is not empty.
    std::size_t filledWidth() const;
};

/// Splits text into rows and cells, with any line endings. A space as the delimiter matches any run of blanks. A quote
/// that is never closed is an ordinary character.
class RowScanner {
public:
    RowScanner(std::string_view text, char delimiter, std::size_t firstLine = 1)
        : m_text(text), m_delimiter(delimiter), m_line(firstLine)
    {
    }

    /// Fills `row`, or returns false at the end.
    bool next(Row& row);
    double fractionRead() const { return double(m_position) / double(m_text.size()); }
    /// Where the next row starts, and on which line.
    std::size_t position() const { return std::min(m_position, m_text.size()); }
    std::size_t line() const { return m_line; }

private:
    std::string_view nextCell();
    bool endsCell(std::size_t position) const;
    bool endsRow(std::size_t position) const;
    std::size_t afterBlanks(std::size_t position) const;

    std::string_view m_text;
    char m_delimiter;
    std::size_t m_position = 0;
    std::size_t m_line;
};

/// A cell's text, with doubled quotes made single.
std::string unquoted(std::string_view cell);

} // namespace fogscope
