#pragma once

#include "core/formats/reader.h"
#include "core/formats/text/column_names.h"
#include "core/formats/text/table_layout.h"
#include "core/formats/text/text_input.h"

namespace fogscope {

/// How a table is laid out, and what each of its named columns means.
struct TablePlan {
    TableLayout layout;
    std::vector<ColumnMeaning> meanings;

    /// Gives the columns these names and units, and the meanings that those suggest.
    void name(std::vector<std::string> names, std::vector<std::string> units = {});
};

/// Reads a table of samples in any common layout. A device's reader subclasses it to supply what its files do not
/// state.
class TableReader : public Reader {
public:
    Recording read(const std::filesystem::path& path, const ReadOptions& options,
                   const Progress& progress) const override;
    Preview preview(const std::filesystem::path& path, const ReadOptions& options) const override;

protected:
    /// The text of the 64 KiB that `recognize` gets. Empty for a binary file.
    static std::string textOfHead(std::string_view head);

    /// The delimiter, for a format that always uses the same one.
    virtual std::optional<char> fixedDelimiter() const { return std::nullopt; }
    virtual TextInput open(const std::filesystem::path& path, const ReadOptions& options) const;
    /// Corrects the plan that was worked out from `head`, the table's first lines. The user's settings apply after it.
    virtual void adjust(TablePlan& /*plan*/, std::string_view /*head*/, const std::filesystem::path& /*path*/) const {}
    /// Lets a subclass add to the recording after it has been read.
    virtual void complete(Recording& /*recording*/, const TablePlan& /*plan*/,
                          const std::filesystem::path& /*path*/) const
    {
    }

private:
    std::optional<TablePlan> planOf(std::string_view head, const std::filesystem::path& path,
                                    const ReadOptions& options) const;
};

} // namespace fogscope
