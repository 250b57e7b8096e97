#pragma once

#include "core/formats/device/row_input.h"
#include "core/formats/spill.h"
#include "core/formats/text/column_names.h"
#include "core/formats/text/text_table.h"

namespace fogscope {

/// A table whose columns were named by its format's own header.
struct DeviceTable {
    TextTable cells;
    std::vector<ColumnMeaning> meanings;
    /// Whether the file ended within a row, which was left out.
    bool isCut = false;
};

/// Collects rows of numbers. A row may end early, and its other cells are then missing.
class DeviceTableBuilder {
public:
    /// Takes one meaning for each name. Throws Error if there are too many.
    DeviceTableBuilder(const RowInput& input, const std::vector<std::string>& names,
                       std::vector<ColumnMeaning> meanings);

    /// Ignores cells past the last column. Throws Error with the line.
    void add(const Row& row);
    /// Throws Error with the line, if a row has cells past the last column.
    void checkWidth(const Row& row) const;
    std::size_t rows() const { return m_table.cells.rows(); }
    std::size_t width() const { return m_table.meanings.size(); }
    DeviceTable finish();

private:
    bool endsEarly(const Row& row) const;

    DeviceTable m_table;
    /// For the signals of a file that is too large for memory. Otherwise empty.
    std::vector<SampleWriter> m_writers;
    std::size_t m_mostCells;
    std::size_t m_lastWidth;
};

/// The recording of a table whose first column of time is in seconds. Its samples are put on the stated rate if no time
/// is further from that than `toleranceS`. Of the options, only the answers about labels are used. Throws Error.
Recording recordingAtRate(DeviceTable table, double rateHz, double toleranceS, const std::filesystem::path& path,
                          const ReadOptions& options);

} // namespace fogscope
