#include "core/store/rejections_file.h"

#include "core/base/error.h"
#include "core/base/files.h"
#include "core/formats/json.h"

namespace fogscope {
namespace {

constexpr const char* rejectionsFormat = "fogscope-rejections";

std::filesystem::path rejectionsPath(const std::filesystem::path& trialFolder, const std::string& rater)
{
    const std::string hash = hashText(rater);
    return trialFolder / "reviews" / ("rejected-" + hash.substr(hash.size() - 12) + ".json");
}

} // namespace

std::vector<Event> readRejections(const std::filesystem::path& trialFolder, const std::string& rater)
{
    const std::filesystem::path path = rejectionsPath(trialFolder, rater);
    if (std::error_code error; !std::filesystem::exists(path, error))
        return {};
    const Json json = parseVersionedJson(readBytes(path), displayName(path), rejectionsFormat, 1);
    try {
        std::vector<Event> rejections;
        for (const Json& each : json.at("rejected"))
            rejections.push_back(
                {.time = {each.at("start_s"), each.at("end_s")}, .label = each.at("label"), .clock = each.at("clock")});
        return rejections;
    } catch (const Json::exception& error) {
        fail("{} is damaged: {}", displayName(path), error.what());
    }
}

void writeRejections(const std::filesystem::path& trialFolder, const std::string& rater,
                     const std::vector<Event>& rejections)
{
    Json json = versionedJson(rejectionsFormat, 1);
    json["rater"] = rater;
    json["rejected"] = Json::array();
    for (const Event& event : rejections)
        json["rejected"].push_back({{"label", event.label},
                                    {"start_s", event.time.startS},
                                    {"end_s", event.time.endS},
                                    {"clock", event.clock}});
    const std::filesystem::path path = rejectionsPath(trialFolder, rater);
    makeFolder(path.parent_path());
    replaceFile(path, toText(json));
}

} // namespace fogscope
