#include "plugins/xdf/xdf_file.h"

#include "core/base/text.h"
#include "core/formats/limits.h"
#include "core/formats/text/text_decoding.h"

#include <pugixml.hpp>

#include <algorithm>
#include <array>

namespace fogscope::xdf {
namespace {

/// In the order of `Format`.
constexpr std::array<std::string_view, 7> formatNames{"int8",    "int16",    "int32", "int64",
                                                      "float32", "double64", "string"};

std::string childText(const pugi::xml_node& node, const char* name)
{
    return decodeName(node.child_value(name));
}

} // namespace

std::optional<StreamInfo> parseStreamHeader(std::string xml)
{
    pugi::xml_document document;
    // The fields that are needed come first, so a fault in the free-form description after them does no harm.
    document.load_buffer_inplace(xml.data(), xml.size());
    const pugi::xml_node root = document.child("info");
    const auto* format = std::ranges::find(formatNames, childText(root, "channel_format"));
    const double channels = parseNumber(childText(root, "channel_count")).value_or(0);
    const std::string rate = childText(root, "nominal_srate");
    const double rateHz = parseNumber(rate, rate.find(',') == std::string::npos ? '.' : ',').value_or(-1);
    const bool hasChannels = channels >= 1 && channels <= double(limits::columns);
    const bool hasRate = rateHz == 0 || (rateHz >= 1e-6 && rateHz <= 1e9);
    if (format == formatNames.end() || !hasChannels || !hasRate)
        return std::nullopt;

    const pugi::xml_node description = root.child("desc");
    StreamInfo info{childText(root, "name"), childText(root, "type"), Format(format - formatNames.begin()), rateHz,
                    lowered(childText(description.child("synchronization"), "can_drop_samples")) == "true"};
    info.channels.resize(std::size_t(channels));
    pugi::xml_node node = description.child("channels").child("channel");
    for (std::size_t i = 0; i < info.channels.size() && !node.empty(); ++i, node = node.next_sibling("channel")) {
        const std::string label = childText(node, "label");
        info.channels[i] = {label.empty() ? childText(node, "name") : label, childText(node, "unit"),
                            childText(node, "type")};
    }
    return info;
}

std::optional<double> footerSampleCount(std::string xml)
{
    pugi::xml_document document;
    document.load_buffer_inplace(xml.data(), xml.size());
    return parseNumber(childText(document.child("info"), "sample_count"));
}

} // namespace fogscope::xdf
