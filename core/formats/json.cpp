#include "core/formats/json.h"

#include "core/base/error.h"
#include "core/formats/limits.h"

#include <cmath>

namespace fogscope {
namespace {

/// Whole numbers are written without ".0", so that a script can use them as counts.
Json numberJson(double value)
{
    return value == std::floor(value) && std::abs(value) < 1e15 ? Json(std::int64_t(value)) : Json(value);
}

/// Copying or printing a document takes a stack frame for each level.
bool isNestedTooDeeply(std::string_view text)
{
    std::size_t depth = 0;
    bool inText = false;
    for (std::size_t i = 0; i < text.size() && depth <= limits::nesting; ++i) {
        if (text[i] == '"')
            inText = !inText;
        else if (inText)
            i += text[i] == '\\' ? 1 : 0;
        else if (text[i] == '[' || text[i] == '{')
            ++depth;
        else if ((text[i] == ']' || text[i] == '}') && depth > 0)
            --depth;
    }
    return depth > limits::nesting;
}

} // namespace

std::string toText(const Json& json)
{
    return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

Json versionedJson(std::string_view format, int version)
{
    return {{"format", format}, {"format_version", version}};
}

Json parseVersionedJson(std::string_view text, const std::string& name, std::string_view format, int newestVersion)
{
    if (isNestedTooDeeply(text))
        fail("{} is nested more than {} levels deep, which is the limit.", name, limits::nesting);
    try {
        Json json = Json::parse(text);
        if (!json.is_object() || json.value("format", "") != format)
            fail("{} is not a {} file.", name, format);
        if (const int version = json.at("format_version"); version > newestVersion)
            throw NewerVersion(
                say("{} has format version {}, and this FogScope reads up to {}. Update FogScope to open it.", name,
                    version, newestVersion));
        return json;
    } catch (const Json::exception& error) {
        fail("{} is damaged: {}", name, error.what());
    }
}

Json toJson(const ParameterValue& value)
{
    if (const auto* flag = std::get_if<bool>(&value))
        return *flag;
    const auto* number = std::get_if<double>(&value);
    return number ? numberJson(*number) : Json(toText(value));
}

Json toJson(const Parameters& parameters)
{
    Json json = Json::object();
    for (const auto& [name, value] : parameters.values)
        json[name] = toJson(value);
    return json;
}

Json toJson(const Cell& cell)
{
    const auto* number = std::get_if<double>(&cell);
    return number ? numberJson(*number) : Json(std::get<std::string>(cell));
}

} // namespace fogscope
