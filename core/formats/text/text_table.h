#pragma once

#include "core/base/progress.h"
#include "core/base/samples.h"
#include "core/formats/text/date_time.h"
#include "core/formats/text/table_layout.h"
#include "core/formats/text/text_input.h"

#include <filesystem>

namespace fogscope {

struct TextColumn {
    /// Rows in which a column of text keeps one value.
    struct Run {
        std::size_t firstRow = 0;
        std::string text;
    };

    std::string name;
    std::string unit;
    bool isText = false;
    /// One for each row, NaN where missing. Empty for a column of text.
    std::vector<double> numbers;
    std::vector<Run> runs;
    /// For a column of dates or clock times, whose numbers are seconds within the day.
    std::optional<Calendar> calendar;
    /// Used instead of `numbers` if the layout allows the column to be kept on disk.
    Samples spilled;

    std::span<const double> values() const { return spilled.empty() ? std::span(numbers) : spilled.span(); }
};

/// The cells of a delimited file, with no meaning given to them yet.
struct TextTable {
    std::string fileName;
    std::vector<TextColumn> columns;
    /// The line of the file that each row is on.
    std::vector<std::size_t> lines;
    std::vector<std::string> warnings;

    std::size_t rows() const { return lines.size(); }
    /// Takes out the rows whose flag is set.
    void removeRows(const std::vector<bool>& unwanted);
};

/// A file's text as UTF-8. Throws Error if it is not text.
std::string readTextFile(const std::filesystem::path& path, std::vector<std::string>& warnings);

/// Reads the rows under `layout.names`. Throws Error with the line and cause. A last row that was cut off is left out
/// with a warning.
TextTable parseTable(TextInput& input, const TableLayout& layout, const Progress& progress);
TextTable parseTable(std::string_view text, const TableLayout& layout, const std::string& fileName,
                     const Progress& progress);

/// Throws Error, with the line, unless a column of numbers is a usable clock: complete, never going back, and
/// advancing.
void checkTimeColumn(const TextTable& table, const TextColumn& time);

} // namespace fogscope
