#pragma once

#include "core/base/progress.h"
#include "core/formats/text/row_scanner.h"
#include "core/formats/text/text_input.h"
#include "core/model/recording.h"

namespace fogscope {

/// The rows of a text file of any size, for formats whose layout changes from one line to another.
class RowInput {
public:
    /// Of the options, only `encoding` is used.
    RowInput(const std::filesystem::path& path, const ReadOptions& options, Progress progress);

    /// Fills `row` with the next row that is not blank, or returns false at the end. The row is valid until the next
    /// call. Throws Error or Cancelled.
    bool next(Row& row, char delimiter);

    /// The first lines. Call it before `next`.
    std::string_view head() { return m_input.head(); }
    const std::string& name() const { return m_input.name(); }
    std::size_t fileBytes() const { return m_fileBytes; }
    std::vector<std::string> warnings() const { return m_input.warnings(); }

private:
    TextInput m_input;
    Progress m_progress;
    std::size_t m_fileBytes;
    std::size_t m_position = 0;
    std::size_t m_line = 1;
    bool m_more = true;
};

/// A row's cells up to the last that is not empty. One that is too long for a name is shortened.
std::vector<std::string> textsOfRow(const Row& row);

/// An empty string past the last cell.
std::string cellOrEmpty(const std::vector<std::string>& cells, std::size_t index);

/// A finite number with either decimal mark.
std::optional<double> finiteNumberIn(std::string_view cell);

} // namespace fogscope
