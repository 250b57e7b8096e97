#include "core/formats/text/row_scanner.h"

#include "core/base/text.h"

#include <algorithm>

namespace fogscope {

bool Row::isBlank() const
{
    return filledWidth() == 0;
}

bool Row::isComment() const
{
    const std::string_view first = cells.front();
    // Spreadsheets write their errors as #N/A or #VALUE!, and those are cells.
    const bool isSheetError = first == "#N/A" || (first.starts_with('#') && first.ends_with('!'));
    return (first.starts_with('#') && !isSheetError) || first.starts_with("//") || first.starts_with('%');
}

std::size_t Row::filledWidth() const
{
    std::size_t width = cells.size();
    while (width > 0 && cells[width - 1].empty())
        --width;
    return width;
}

bool RowScanner::endsRow(std::size_t position) const
{
    return position >= m_text.size() || m_text[position] == '\n' || m_text[position] == '\r';
}

bool RowScanner::endsCell(std::size_t position) const
{
    return endsRow(position) || m_text[position] == m_delimiter || (m_delimiter == ' ' && m_text[position] == '\t');
}

std::size_t RowScanner::afterBlanks(std::size_t position) const
{
    while (position < m_text.size() && (m_text[position] == ' ' || (m_text[position] == '\t' && m_delimiter != '\t')))
        ++position;
    return position;
}

std::string_view RowScanner::nextCell()
{
    const std::size_t start = afterBlanks(m_position);
    if (start < m_text.size() && m_text[start] == '"') {
        std::size_t quote = m_text.find('"', start + 1);
        while (quote != std::string_view::npos && m_text.substr(quote, 2) == "\"\"")
            quote = m_text.find('"', quote + 2);
        if (quote != std::string_view::npos && (endsCell(quote + 1) || endsCell(afterBlanks(quote + 1)))) {
            const std::string_view inside = m_text.substr(start + 1, quote - start - 1);
            m_line += std::size_t(std::ranges::count(inside, '\n'));
            m_position = endsCell(quote + 1) ? quote + 1 : afterBlanks(quote + 1);
            return trimmed(inside);
        }
    }
    m_position = start;
    while (!endsCell(m_position))
        ++m_position;
    return trimmed(m_text.substr(start, m_position - start));
}

bool RowScanner::next(Row& row)
{
    if (m_position >= m_text.size())
        return false;
    const std::size_t start = m_position;
    row.line = m_line;
    row.cells.clear();
    for (row.cells.push_back(nextCell()); !endsRow(m_position); row.cells.push_back(nextCell()))
        ++m_position;
    row.text = m_text.substr(start, m_position - start);
    row.terminated = m_position < m_text.size();
    m_position += m_text.substr(m_position, 2) == "\r\n" ? 2 : 1;
    ++m_line;
    return true;
}

std::string unquoted(std::string_view cell)
{
    std::string text;
    for (std::size_t i = 0; i < cell.size(); i += cell.substr(i, 2) == "\"\"" ? 2 : 1)
        text += cell[i];
    return text;
}

} // namespace fogscope
