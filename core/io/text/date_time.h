#pragma once

#include "core/model/recording.h"

#include <optional>
#include <span>
#include <string_view>

/// Dates and clock times, read with no regard to the machine's locale or zone.
namespace fogscope {

/// Days since 1970, for each way of reading a date such as 01/02/2024. A way that gives no real date has none.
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

/// The dates of a column of moments.
class Calendar {
public:
    /// Notes a row's date, and returns its seconds.
    double add(std::size_t row, const WrittenTime& moment);

    /// Adds each row's days since the first row's to its seconds, and gives what the clock read at 0. Gives nothing,
    /// and changes nothing, if that depends on an order of day and month that neither `order` nor the dates tell.
    std::optional<ClockReading> resolve(std::span<double> seconds, DateOrder order) const;

    /// The first row that has a date or a zone where the first row has none, or the reverse.
    std::optional<std::size_t> firstOddRow() const { return m_oddRow; }

private:
    std::vector<std::pair<std::size_t, WrittenDate>> m_dates;
    std::optional<WrittenTime> m_first;
    std::optional<std::size_t> m_oddRow;
};

} // namespace fogscope
