#include "core/store/lanes_file.h"

#include "core/base/error.h"
#include "core/base/files.h"
#include "core/formats/json.h"

namespace fogscope {
namespace {

constexpr const char* lanesFile = "lanes.json";
constexpr const char* lanesFormat = "fogscope-lanes";
constexpr int lanesVersion = 1;

} // namespace

std::vector<DerivedSignal> readLanes(const std::filesystem::path& folder)
{
    std::vector<DerivedSignal> lanes;
    if (std::error_code ignored; !std::filesystem::exists(folder / lanesFile, ignored))
        return lanes;
    const Json json = parseVersionedJson(readBytes(folder / lanesFile), lanesFile, lanesFormat, lanesVersion);
    try {
        for (const Json& entry : json.at("lanes")) {
            const auto kind = fromName<DerivedSignal::Kind>(entry.at("kind").get<std::string>());
            if (!kind)
                fail("{} has a lane of an unknown kind.", lanesFile);
            lanes.push_back({entry.at("name"), *kind, entry.at("first"), entry.value("second", ""),
                             entry.value("high_pass_hz", 0.0), entry.value("low_pass_hz", 0.0)});
        }
    } catch (const Json::exception&) {
        fail("{} is damaged: each lane needs a name, a kind and a first channel.", lanesFile);
    }
    return lanes;
}

void saveLanes(const std::vector<DerivedSignal>& lanes, const std::filesystem::path& folder)
{
    Json json = versionedJson(lanesFormat, lanesVersion);
    json["lanes"] = Json::array();
    for (const DerivedSignal& lane : lanes)
        json["lanes"].push_back({{"name", lane.name},
                                 {"kind", nameOf(lane.kind)},
                                 {"first", lane.first},
                                 {"second", lane.second},
                                 {"high_pass_hz", lane.highPassHz},
                                 {"low_pass_hz", lane.lowPassHz}});
    replaceFile(folder / lanesFile, toText(json) + "\n");
}

} // namespace fogscope
