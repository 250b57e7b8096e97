#include "core/formats/device/description.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/formats/text/date_time.h"
#include "core/formats/text/text_decoding.h"

#include <algorithm>
#include <cmath>

namespace fogscope::device {

std::string headerField(std::string_view header, std::string_view key)
{
    constexpr std::string_view padding(":,;\" \t\0", 7);
    for (std::size_t at = header.find(key); at != std::string_view::npos; at = header.find(key, at + 1)) {
        if (at > 0 && header[at - 1] != '\n' && header[at - 1] != '\r' && header[at - 1] != '"')
            continue;
        std::string_view value = header.substr(at + key.size());
        value = value.substr(0, value.find_first_of("\r\n"));
        value = value.substr(0, value.find_last_not_of(padding) + 1);
        return decodeName(value.substr(std::min(value.size(), value.find_first_not_of(padding))));
    }
    return {};
}

std::optional<double> leadingNumber(std::string_view text)
{
    text = trimmed(text);
    text = text.substr(0, text.find_first_not_of("0123456789+-.,"));
    const auto number = parseNumber(text, text.find(',') == std::string_view::npos ? '.' : ',');
    return number && std::isfinite(*number) ? number : std::nullopt;
}

std::optional<double> loggerRateHz(std::string_view text)
{
    const auto rateHz = leadingNumber(text);
    return rateHz >= 1 && rateHz <= 10'000 ? rateHz : std::nullopt;
}

std::optional<double> secondsOfMoment(std::string_view text, bool dayFirst)
{
    const auto moment = parseMoment(text);
    if (!moment || !moment->date)
        return std::nullopt;
    const WrittenDate& date = *moment->date;
    const auto day = (dayFirst && date.dayFirst) || !date.monthFirst ? date.dayFirst : date.monthFirst;
    return day ? std::optional(86400.0 * *day + moment->seconds) : std::nullopt;
}

void addAxes(std::vector<Channel>& channels, const std::string& prefix, const std::string& unit, Quantity quantity)
{
    for (const Axis axis : {Axis::X, Axis::Y, Axis::Z})
        channels.push_back({fmt::format("{}_{}", prefix, nameOf(axis)), unit, {.quantity = quantity, .axis = axis}});
}

void placeChannels(Stream& stream, std::string_view stated, const std::filesystem::path& path)
{
    Role place = placeIn(stated);
    if (const Role named = placeIn(path.stem().string());
        named.site != Site::Unknown && (place.site == Site::Unknown || place.site == named.site))
        place = {named.site, place.side == Side::Unknown ? named.side : place.side};
    for (Channel& channel : stream.channels) {
        if (channel.role.site == Site::Unknown)
            channel.role.site = place.site;
        if (channel.role.side == Side::Unknown && channel.role.site == place.site)
            channel.role.side = place.side;
    }
}

void planRowsFrom(TablePlan& plan, std::string_view head, std::size_t offset, std::size_t line,
                  const std::filesystem::path& path)
{
    LayoutHints hints;
    if (plan.layout.decimalMarkIsGiven)
        hints.decimalMark = plan.layout.decimalMark;
    const auto layout = detectLayout(head.substr(offset), hints);
    if (!layout || layout->firstDataLine == std::string::npos)
        fail("{} has no samples after its header.", displayName(path));
    plan.layout = *layout;
    plan.layout.firstDataLine += line - 1;
    plan.layout.preamble = head.substr(0, offset);
    // An acceleration in g has no thousands.
    plan.layout.ambiguousNumber.clear();
    plan.name(layout->names, layout->units);
}

} // namespace fogscope::device
