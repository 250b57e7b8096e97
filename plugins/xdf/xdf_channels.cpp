#include "plugins/xdf/xdf_channels.h"

#include "core/base/text.h"
#include "core/base/words.h"
#include "core/formats/text/column_names.h"
#include "core/model/units.h"

#include <fmt/core.h>

#include <map>

namespace fogscope::xdf {
namespace {

/// XDF asks for units in full words, such as "meters per second squared".
std::string shortUnit(const std::string& written)
{
    static const std::map<std::string, std::string> symbols{{"meter", "m"},    {"metre", "m"},   {"second", "s"},
                                                            {"sec", "s"},      {"squared", "2"}, {"degree", "deg"},
                                                            {"radian", "rad"}, {"per", "/"},     {"newton", "N"}};
    const std::string lower = lowered(written);
    if (lower == "unknown" || lower == "n/a" || lower == "na" || lower == "none")
        return {};
    std::string unit;
    std::string word;
    for (const char c : lower + ' ') {
        if (c >= 'a' && c <= 'z') {
            word += c;
            continue;
        }
        const auto symbol = symbols.find(word.ends_with('s') ? word.substr(0, word.size() - 1) : word);
        unit += symbol == symbols.end() ? word : symbol->second;
        unit += c == '_' || c == '-' ? ' ' : c;
        word.clear();
    }
    const auto known = findUnit(unit);
    return known && !findUnit(written) ? std::string(known->name) : written;
}

} // namespace

std::vector<Channel> channelsOf(const StreamInfo& info)
{
    std::vector<Channel> channels;
    std::vector<std::string> names;
    for (const ChannelInfo& described : info.channels) {
        const std::size_t index = channels.size();
        const std::string unit = shortUnit(described.unit);
        Channel channel = channelNamed(described.label, unit, {});
        // The stream's type and name speak only for a channel whose label is no more than an axis or a number.
        const bool isBare = hasOnly(wordsOf(described.label), {"x", "y", "z", "ch", "channel", "axis"}) ||
                            described.label.find_first_not_of("0123456789") == std::string::npos;
        for (const std::string& context : {described.type, isBare ? info.type : "", isBare ? info.name : ""}) {
            const Channel typed = channelNamed(context, unit, {});
            if (channel.role.quantity == Quantity::Other)
                channel.role.quantity = typed.role.quantity;
        }
        if (channel.role.axis == Axis::Unknown)
            channel.role.axis = channelNamed(described.type, unit, {}).role.axis;
        if (channel.role.axis == Axis::Unknown && isBare && info.channels.size() == 3 &&
            channel.role.quantity != Quantity::Other)
            channel.role.axis = Axis(int(Axis::X) + int(index));
        channel.name = names.emplace_back(described.label.empty() ? fmt::format("{} {}", info.name, index + 1)
                                                                  : uniqueName(described.label, names));
        channels.push_back(std::move(channel));
    }
    return channels;
}

} // namespace fogscope::xdf
