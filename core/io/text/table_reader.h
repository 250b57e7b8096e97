#pragma once

#include "core/io/reader.h"
#include "core/io/text/column_names.h"
#include "core/io/text/table_layout.h"
#include "core/io/text/text_input.h"

namespace fogscope {

/// How a table is laid out, and what each of its named columns means.
struct TablePlan {
    TableLayout layout;
    std::vector<ColumnMeaning> meanings;

    /// Gives the columns these names and units, and the meanings that those suggest.
    void name(std::vector<std::string> names, std::vector<std::string> units = {});
};

/// Reads a table in all the ways that people save one. A device's reader adds what its files leave unsaid.
class TableReader : public Reader {
public:
    Recording read(const std::filesystem::path& path, const ReadOptions& options,
                   const Progress& progress) const override;
    Preview preview(const std::filesystem::path& path, const ReadOptions& options) const override;

protected:
    /// The text of the 64 KiB that `recognize` gets. Empty for a binary file.
    static std::string textOfHead(std::string_view head);

    /// For a format that always has the same.
    virtual std::optional<char> fixedDelimiter() const { return std::nullopt; }
    virtual TextInput open(const std::filesystem::path& path, const ReadOptions& options) const;
    /// Corrects the plan that was worked out from `head`, the table's first lines. The user's settings apply after it.
    virtual void adjust(TablePlan& /*plan*/, std::string_view /*head*/, const std::filesystem::path& /*path*/) const {}
    /// Adds to what was read.
    virtual void complete(Recording& /*recording*/, const TablePlan& /*plan*/,
                          const std::filesystem::path& /*path*/) const
    {
    }

private:
    std::optional<TablePlan> planOf(std::string_view head, const std::filesystem::path& path,
                                    const ReadOptions& options) const;
};

} // namespace fogscope
