#include "core/io/json.h"

#include "core/model/error.h"

#include <cmath>

namespace fogscope {
namespace {

/// Whole numbers are written without ".0", so that a script can use them as counts.
Json numberJson(double value)
{
    return value == std::floor(value) && std::abs(value) < 1e15 ? Json(std::int64_t(value)) : Json(value);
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
    try {
        Json json = Json::parse(text);
        if (!json.is_object() || json.value("format", "") != format)
            fail("{} is not a {} file.", name, format);
        if (const int version = json.at("format_version"); version > newestVersion)
            fail("{} has format version {}, and this FogScope reads up to {}. Update FogScope to open it.", name,
                 version, newestVersion);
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
