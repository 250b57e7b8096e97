#pragma once

#include "core/formats/text/column_names.h"
#include "core/formats/text/text_table.h"
#include "core/model/recording.h"

namespace fogscope {

/// Units that a column of time can have besides those of `secondsPer`.
inline constexpr const char* unitOfDays = "days";
inline constexpr const char* unitOfTenthMs = "0.1 ms";

/// A stream with no channels yet, and what the table's clock read at its first sample.
struct TableTime {
    Stream stream;
    std::optional<ClockReading> start;
    /// As in `Recording`.
    std::vector<std::string> changedReadings;
};

/// The table's times. They come from the first time column that is not empty; or else from a rate, given in `options`
/// or stated in the preamble. Rows that were written twice are taken out of the table. Throws Question if there is
/// neither a time nor a rate.
TableTime timeOfTable(TextTable& table, const std::vector<ColumnMeaning>& meanings, const std::string& preamble,
                      const std::filesystem::path& path, const ReadOptions& options);

/// The stream of `timeOfTable`.
Stream streamOfTable(TextTable& table, const std::vector<ColumnMeaning>& meanings, const std::string& preamble,
                     const std::filesystem::path& path, const ReadOptions& options);

/// The rate in a line such as "Acquisition frequency: 100 Hz" or "// Update Rate: 100.0Hz". Nothing if lines differ.
std::optional<double> statedRate(const std::string& preamble);

/// Whether a column holds no number at all.
bool isEmptyColumn(const TextColumn& column);

/// Adds a warning with the number of gaps in a stream and the position of the first, if it has any.
void warnOfGaps(TextTable& table, const Stream& stream);

} // namespace fogscope
