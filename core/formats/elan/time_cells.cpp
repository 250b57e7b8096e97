#include "core/formats/elan/time_cells.h"

#include "core/base/text.h"
#include "core/formats/text/cells.h"

#include <algorithm>
#include <cmath>
#include <vector>

namespace fogscope::elan {
namespace {

std::optional<double> plainNumber(std::string_view cell)
{
    const std::size_t last = cell.find_last_of(".,");
    const char mark = last != std::string_view::npos && cell[last] == ',' ? ',' : '.';
    const auto value = cellValue(cell, mark);
    return value && std::abs(*value) < 1e13 ? value : std::nullopt;
}

/// ELAN's milliseconds are whole, so a mark before three digits parts thousands.
std::optional<double> milliseconds(std::string_view cell)
{
    for (const char mark : {'.', ','}) {
        if (const auto value = groupedNumber(cell, mark, true); value && std::abs(*value) < 1e13)
            return value;
    }
    return plainNumber(cell);
}

std::vector<double> numbersBetweenColons(std::string_view cell)
{
    std::vector<double> numbers;
    for (std::size_t from = 0; from <= cell.size();) {
        const std::size_t to = std::min(cell.find(':', from), cell.size());
        const auto number = plainNumber(cell.substr(from, to - from));
        if (!number)
            return {};
        numbers.push_back(*number);
        from = to + 1;
    }
    return numbers;
}

double secondsOfTimeCode(double minutes, double seconds, double frames, TimeCodeRate rate)
{
    if (rate != TimeCodeRate::Ntsc)
        return 60 * minutes + seconds + frames / (rate == TimeCodeRate::Pal ? 25 : 50);
    // Two frame numbers are skipped each minute, but not each tenth.
    return (30 * (60 * minutes + seconds) + frames - 2 * (minutes - std::floor(minutes / 10))) * 1.001 / 30;
}

} // namespace

TimeFormat formatShownBy(std::string_view cell)
{
    if (const auto colons = std::ranges::count(cell, ':'); colons > 0)
        return colons == 3 ? TimeFormat::TimeCode : TimeFormat::Clock;
    const auto points = std::ranges::count(cell, '.');
    const auto commas = std::ranges::count(cell, ',');
    return points == 1 || commas == 1 ? TimeFormat::Seconds : TimeFormat::Milliseconds;
}

std::optional<double> secondsIn(std::string_view cell, TimeFormat format, TimeCodeRate rate)
{
    if (format == TimeFormat::Seconds)
        return plainNumber(cell);
    if (format == TimeFormat::Milliseconds) {
        const auto value = milliseconds(cell);
        return value ? std::optional(*value / 1000) : std::nullopt;
    }
    const std::vector<double> parts = numbersBetweenColons(cell);
    if (parts.size() != (format == TimeFormat::Clock ? 3 : 4))
        return std::nullopt;
    const double minutes = 60 * parts[0] + parts[1];
    const double seconds =
        format == TimeFormat::Clock ? 60 * minutes + parts[2] : secondsOfTimeCode(minutes, parts[2], parts[3], rate);
    return std::round(seconds * 1000) / 1000;
}

} // namespace fogscope::elan
