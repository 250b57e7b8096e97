#include "core/store/settings_file.h"

#include "core/base/error.h"
#include "core/base/files.h"
#include "core/formats/json.h"

namespace fogscope {

void writeSettings(const std::filesystem::path& path, const MethodInfo& method, const Parameters& parameters)
{
    Json json = versionedJson("fogscope-settings", 1);
    json["method"] = method.name;
    json["parameters"] = toJson(parameters);
    replaceFile(path, toText(json));
}

Parameters readSettings(const std::filesystem::path& path, const MethodInfo& method)
{
    const Json json = parseVersionedJson(readBytes(path), displayName(path), "fogscope-settings", 1);
    try {
        if (json.at("method") != method.name)
            fail("It is for the method {}.", json.at("method").dump());
        std::vector<std::string> assignments;
        for (const auto& entry : json.at("parameters").items())
            assignments.push_back(
                entry.key() + "=" +
                (entry.value().is_string() ? entry.value().get<std::string>() : entry.value().dump()));
        return parseParameters(method.parameters, assignments);
    } catch (const std::exception& error) {
        fail("{} cannot be used for {}. {}", displayName(path), method.name, error.what());
    }
}

} // namespace fogscope
