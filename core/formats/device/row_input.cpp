#include "core/formats/device/row_input.h"

#include "core/base/error.h"
#include "core/base/files.h"
#include "core/base/text.h"
#include "core/formats/limits.h"
#include "core/formats/text/cells.h"
#include "core/formats/text/table_settings.h"

#include <cmath>
#include <utility>

namespace fogscope {

RowInput::RowInput(const std::filesystem::path& path, const ReadOptions& options, Progress progress)
    : m_input(path, table_settings::chosen(options, table_settings::encoding())), m_progress(std::move(progress)),
      m_fileBytes(InputFile(path).size())
{
}

bool RowInput::next(Row& row, char delimiter)
{
    do {
        if (m_more && m_input.text().size() - m_position < limits::lineBytes + 2) {
            m_input.drop(std::exchange(m_position, 0));
            m_more = m_input.fill(3 * limits::lineBytes);
            m_progress.report(m_input.fractionRead());
        }
        const std::string_view rest = m_input.text().substr(m_position);
        const auto size =
            std::size_t(std::ranges::find_if(rest, [](char c) { return c == '\n' || c == '\r'; }) - rest.begin());
        if (size >= limits::lineBytes)
            fail("{} has a line longer than {} MiB, which is the limit.", name(), limits::lineBytes >> 20);
        const std::string_view line = rest.substr(0, size + (rest.substr(size).starts_with("\r\n") ? 2 : 1));
        m_position += line.size();
        if (!RowScanner(line, delimiter, m_line++).next(row))
            return false;
    } while (row.filledWidth() == 0);
    return true;
}

std::vector<std::string> textsOfRow(const Row& row)
{
    std::vector<std::string> texts(row.filledWidth());
    for (std::size_t i = 0; i < texts.size(); ++i)
        texts[i] = row.cells[i].size() > 256 ? excerpt(row.cells[i]) : unquoted(row.cells[i]);
    return texts;
}

std::string cellOrEmpty(const std::vector<std::string>& cells, std::size_t index)
{
    return index < cells.size() ? cells[index] : "";
}

std::optional<double> finiteNumberIn(std::string_view cell)
{
    const auto number = parseNumber(cell, cell.find(',') == std::string_view::npos ? '.' : ',');
    return number && std::isfinite(*number) ? number : std::nullopt;
}

} // namespace fogscope
