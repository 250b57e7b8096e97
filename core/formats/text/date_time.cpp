#include "core/formats/text/date_time.h"

#include "core/base/text.h"

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>

namespace fogscope {
namespace {

constexpr double secondsPerDay = 86400;

/// Takes the parts of a date or time off the front of a text.
struct MomentCursor {
    struct Digits {
        int value = 0;
        std::size_t count = 0;
    };

    std::string_view rest;

    bool atDigit() const { return !rest.empty() && rest.front() >= '0' && rest.front() <= '9'; }

    Digits digits(std::size_t most)
    {
        Digits read;
        for (; read.count < most && atDigit(); ++read.count, rest.remove_prefix(1))
            read.value = 10 * read.value + (rest.front() - '0');
        return read;
    }

    bool oneOf(std::string_view characters)
    {
        const bool found = !rest.empty() && characters.find(rest.front()) != std::string_view::npos;
        rest.remove_prefix(found ? 1 : 0);
        return found;
    }

    bool word(std::string_view lowerCase)
    {
        const bool found = !rest.empty() && lowered(rest.substr(0, lowerCase.size())) == lowerCase;
        rest.remove_prefix(found ? lowerCase.size() : 0);
        return found;
    }

    /// From 1, or 0 if no month is named here.
    int monthName()
    {
        constexpr std::array<std::string_view, 12> names{"january",   "february", "march",    "april",
                                                         "may",       "june",     "july",     "august",
                                                         "september", "october",  "november", "december"};
        for (std::size_t i = 0; i < names.size() && !atDigit(); ++i) {
            if (word(names[i]) || word(names[i].substr(0, 3)))
                return int(i + 1);
        }
        return 0;
    }
};

std::optional<WrittenDate> takeDate(MomentCursor& text)
{
    std::array<MomentCursor::Digits, 3> parts;
    std::optional<std::size_t> named;
    for (std::size_t i = 0; i < parts.size(); ++i) {
        if (const int month = text.monthName()) {
            parts[i] = {month, 2};
            named = i;
        } else {
            parts[i] = text.digits(4);
        }
        if (parts[i].count == 0 || !text.oneOf(i < 2 ? "-/., " : "T_, "))
            return std::nullopt;
        text.oneOf(" ");
    }
    if (parts[0].count == 4) {
        const auto day = dayNumber(parts[0].value, parts[1].value, parts[2].value);
        return WrittenDate{day, day};
    }
    const int year = parts[2].value + (parts[2].count == 4 ? 0 : parts[2].value < 70 ? 2000 : 1900);
    const auto dayFirst = dayNumber(year, parts[1].value, parts[0].value);
    const auto monthFirst = dayNumber(year, parts[0].value, parts[1].value);
    return WrittenDate{named == 0U ? monthFirst : dayFirst, named == 1U ? dayFirst : monthFirst};
}

bool takeTime(MomentCursor& text, WrittenTime& moment)
{
    const auto first = text.digits(3);
    const auto second = text.oneOf(":") ? text.digits(2) : MomentCursor::Digits();
    if (first.count == 0 || second.count != 2 || second.value > 59)
        return false;
    const bool hasThird = text.oneOf(":");
    const auto third = hasThird ? text.digits(2) : MomentCursor::Digits();
    if (hasThird && (third.count != 2 || third.value > 60))
        return false;
    moment.hasHours = hasThird || moment.date;
    moment.seconds = (60.0 * first.value + second.value) * (moment.hasHours ? 60 : 1) + third.value;
    // After a colon, only three digits are milliseconds: two would be the frames of a time code.
    if (const bool afterColon = text.oneOf(":_"); afterColon || text.oneOf(".,")) {
        const auto fraction = text.digits(9);
        if (fraction.count == 0 || (afterColon && fraction.count != 3))
            return false;
        moment.seconds += fraction.value / std::pow(10.0, double(fraction.count));
    }
    text.oneOf(" ");
    if (const bool isAfternoon = text.word("pm"); isAfternoon || text.word("am"))
        moment.seconds += 12 * 3600 * (int(isAfternoon) - int(first.value == 12));
    return true;
}

bool takeZone(MomentCursor& text, WrittenTime& moment)
{
    text.oneOf(" ");
    moment.hasZone = text.oneOf("Zz") || text.word("utc") || text.word("gmt");
    if (const bool isEast = text.oneOf("+"); isEast || text.oneOf("-")) {
        const auto hours = text.digits(2);
        text.oneOf(":");
        const auto minutes = text.digits(2);
        moment.seconds -= (isEast ? 1 : -1) * (3600 * hours.value + 60 * minutes.value);
        moment.hasZone = true;
        return hours.count > 0 && hours.value <= 14;
    }
    return true;
}

} // namespace

std::optional<int> dayNumber(int year, int month, int day)
{
    namespace chrono = std::chrono;
    if (year < 1 || year > 9999 || month < 1 || month > 12 || day < 1 || day > 31)
        return std::nullopt;
    const chrono::year_month_day date{chrono::year(year), chrono::month(unsigned(month)), chrono::day(unsigned(day))};
    return date.ok() ? std::optional(int(chrono::sys_days(date).time_since_epoch().count())) : std::nullopt;
}

std::optional<WrittenTime> parseMoment(std::string_view text)
{
    const std::size_t colon = text.find(':');
    if (colon == std::string_view::npos || text.size() > 64)
        return std::nullopt;
    MomentCursor cursor{text};
    WrittenTime moment;
    if (colon > 3) {
        moment.date = takeDate(cursor);
        if (!moment.date || !(moment.date->dayFirst || moment.date->monthFirst))
            return std::nullopt;
    }
    const bool isWhole = takeTime(cursor, moment) && takeZone(cursor, moment) && cursor.rest.empty();
    return isWhole ? std::optional(moment) : std::nullopt;
}

double Calendar::add(std::size_t row, const WrittenTime& moment)
{
    if (!m_first)
        m_first = moment;
    if (!m_oddRow && (moment.hasZone != m_first->hasZone || moment.date.has_value() != m_first->date.has_value()))
        m_oddRow = row;
    if (moment.date && (m_dates.empty() || m_dates.back().second != *moment.date))
        m_dates.emplace_back(row, *moment.date);
    return moment.seconds;
}

std::optional<ClockReading> Calendar::resolve(std::span<double> seconds, DateOrder order) const
{
    using Kind = ClockReading::Kind;
    if (!m_first || m_dates.empty())
        return ClockReading{m_first && m_first->hasHours && !m_first->hasZone ? Kind::TimeOfDay : Kind::Device};

    std::vector<std::vector<int>> readings;
    for (const DateOrder way : {DateOrder::DayFirst, DateOrder::MonthFirst}) {
        std::vector<int> days;
        for (const auto& entry : m_dates) {
            if (const auto day = way == DateOrder::DayFirst ? entry.second.dayFirst : entry.second.monthFirst)
                days.push_back(*day);
        }
        if (days.size() == m_dates.size() && (order == way || order == DateOrder::Unknown) &&
            (readings.empty() || readings.front() != days))
            readings.push_back(std::move(days));
    }
    // Within one day, the order does not matter. Over several, only one order lets each day follow the last.
    if (readings.size() == 2 && m_dates.size() == 1)
        return ClockReading{m_first->hasZone ? Kind::Device : Kind::TimeOfDay};
    if (readings.size() == 2)
        std::erase_if(readings, [](const auto& days) { return days.back() - days.front() != std::ssize(days) - 1; });
    if (readings.size() != 1)
        return std::nullopt;

    const std::vector<int>& days = readings.front();
    for (std::size_t i = 1; i < days.size(); ++i) {
        const std::size_t end = i + 1 < days.size() ? m_dates[i + 1].first : seconds.size();
        for (std::size_t row = m_dates[i].first; row < end; ++row)
            seconds[row] += secondsPerDay * (days[i] - days.front());
    }
    return ClockReading{m_first->hasZone ? Kind::Utc : Kind::Local, secondsPerDay * days.front()};
}

} // namespace fogscope
