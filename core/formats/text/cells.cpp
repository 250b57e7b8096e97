#include "core/formats/text/cells.h"

#include "core/base/samples.h"
#include "core/base/text.h"
#include "core/formats/text/date_time.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace fogscope {

bool isMissingCell(std::string_view cell)
{
    if (cell.size() > 4)
        return false;
    const std::string word = lowered(cell);
    return word.empty() || word == "nan" || word == "na" || word == "n/a" || word == "#n/a" || word == "null" ||
           word == "none";
}

std::optional<double> groupedNumber(std::string_view cell, char decimalMark, bool markIsKnown)
{
    constexpr std::string_view digits = "0123456789";
    const std::size_t sign = cell.starts_with('-') ? 1 : 0;
    const std::size_t lead = cell.find_first_not_of(digits, sign);
    if (lead == std::string_view::npos || lead == sign || lead > sign + 3 || cell[sign] == '0')
        return std::nullopt;
    const std::array<std::string_view, 5> marks{decimalMark == '.' ? "," : ".", " ", "'", "\u00A0", "\u202F"};
    std::string_view rest = cell.substr(lead);
    const auto* mark = std::ranges::find_if(marks, [&](std::string_view one) { return rest.starts_with(one); });
    if (mark == marks.end())
        return std::nullopt;
    std::string plain(cell.substr(0, lead));
    int groups = 0;
    for (; rest.starts_with(*mark); ++groups) {
        rest.remove_prefix(mark->size());
        if (std::min(rest.size(), rest.find_first_not_of(digits)) != 3)
            return std::nullopt;
        plain += rest.substr(0, 3);
        rest.remove_prefix(3);
    }
    const bool couldBeFraction = mark == marks.begin() && groups == 1 && rest.empty();
    if ((couldBeFraction && !markIsKnown) || (!rest.empty() && rest.front() != decimalMark))
        return std::nullopt;
    return parseNumber(plain.append(rest), decimalMark);
}

std::optional<double> cellValue(std::string_view cell, char decimalMark, bool markIsKnown)
{
    if (const auto value = parseNumber(cell, decimalMark))
        return std::isfinite(*value) ? *value : missing;
    if (isMissingCell(cell))
        return missing;
    constexpr std::string_view minusSign = "−";
    if (!cell.starts_with(minusSign))
        return groupedNumber(cell, decimalMark, markIsKnown);
    const auto size = parseNumber(cell.substr(minusSign.size()), decimalMark);
    return size ? std::optional(std::isfinite(*size) ? -*size : missing) : std::nullopt;
}

bool spellsNumber(std::string_view cell)
{
    return !isMissingCell(cell) && (cellValue(cell, '.') || cellValue(cell, ','));
}

bool spellsValue(std::string_view cell)
{
    return spellsNumber(cell) || parseMoment(cell);
}

bool spellsText(std::string_view cell)
{
    return !isMissingCell(cell) && !spellsValue(cell);
}

std::string excerpt(std::string_view cell)
{
    std::size_t size = std::min<std::size_t>(cell.size(), 40);
    while (size < cell.size() && (cell[size] & 0xC0) == 0x80)
        ++size;
    std::string text(cell.substr(0, size));
    std::ranges::replace_if(
        text, [](unsigned char c) { return c < ' '; }, '?');
    return size < cell.size() ? text + "…" : text;
}

} // namespace fogscope
