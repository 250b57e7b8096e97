#pragma once

#include "core/model/recording.h"

#include <optional>
#include <span>
#include <string_view>

/// Dates and clock times, read with no regard to the machine's locale or zone.
namespace fogscope {

/// Days since 1970 under each interpretation of a date such as 01/02/2024. An interpretation that is not a valid date
/// is empty.
struct WrittenDate {
    std::optional<int> dayFirst;
    std::optional<int> monthFirst;

    bool operator==(const WrittenDate&) const = default;
};

struct WrittenTime {
    std::optional<WrittenDate> date;
    /// Since midnight. With a zone, it is UTC, and may lie outside the day.
    double seconds = 0;
    bool hasZone = false;
    /// False for minutes and seconds alone.
    bool hasHours = true;
};

/// Days since 1970, or nothing if there is no such date.
std::optional<int> dayNumber(int year, int month, int day);

/// Reads "2024-02-01T09:30:00.125+01:00", "1.2.2024 9:30:00,125", "1 Feb 2024 9:30:00 PM", "09:30:00:125",
/// "30:00.125" and the like.
std::optional<WrittenTime> parseMoment(std::string_view text);

enum class DateOrder { Unknown, DayFirst, MonthFirst };

/// The dates in a column of timestamps.
class Calendar {
public:
    /// Notes a row's date, and returns its seconds.
    double add(std::size_t row, const WrittenTime& moment);

    /// Adds to each row's seconds the days elapsed since the first row, and returns the clock reading at 0 s. Returns
    /// nullopt and changes nothing if the order of day and month matters and neither `order` nor the dates settle it.
    std::optional<ClockReading> resolve(std::span<double> seconds, DateOrder order) const;

    /// The first row that has a date or a zone where the first row has none, or the reverse.
    std::optional<std::size_t> firstOddRow() const { return m_oddRow; }

private:
    std::vector<std::pair<std::size_t, WrittenDate>> m_dates;
    std::optional<WrittenTime> m_first;
    std::optional<std::size_t> m_oddRow;
};

} // namespace fogscope
