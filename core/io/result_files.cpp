#include "core/io/result_files.h"

#include "core/build_info.h"
#include "core/io/csv_output.h"
#include "core/io/files.h"
#include "core/model/error.h"

namespace fogscope {

Json sourcesJson(const Trial& trial)
{
    Json sources = Json::array();
    for (const Source* source : trial.sources()) {
        sources.push_back({{"name", displayName(source->path)},
                           {"hash", source->hash},
                           {"offset_s", source->clock.offsetS},
                           {"rate", source->clock.rate}});
    }
    return sources;
}

Json summaryJson(const Result& result, const Trial& trial)
{
    Json json = versionedJson("fogscope-summary", 1);
    json["software"] = softwareName;
    json["method"] = result.method;
    json["parameters"] = toJson(result.parameters);
    json["trial"] = trial.name;
    json["simulated"] = trial.simulated;
    json["sources"] = sourcesJson(trial);
    json["summary"] = Json::object();
    for (const auto& [key, value] : result.summary)
        json["summary"][key] = toJson(value);
    json["notes"] = result.notes;
    return json;
}

void writeResultFiles(const Result& result, const Trial& trial, const std::filesystem::path& folder)
{
    std::vector<std::pair<std::string, Stream>> tracks{
        {"tracks.csv", result.tracks.empty() ? Stream() : result.tracks.front()}};
    for (std::size_t i = 1; i < result.tracks.size(); ++i)
        tracks.emplace_back(result.tracks[i].name + ".csv", result.tracks[i]);
    std::vector<std::pair<std::string, std::string>> texts{{"events.csv", toCsv(eventTable(result.events))},
                                                           {"summary.json", toText(summaryJson(result, trial))}};
    for (const Table& table : result.tables)
        texts.emplace_back(table.name + ".csv", toCsv(table));

    for (const auto& file : tracks)
        refuseSourceAsOutput(trial, folder / file.first);
    for (const auto& file : texts)
        refuseSourceAsOutput(trial, folder / file.first);
    makeFolder(folder);
    for (const auto& [name, stream] : tracks)
        writeCsv(stream, folder / name);
    for (const auto& [name, contents] : texts)
        replaceFile(folder / name, contents);
}

void refuseSourceAsOutput(const Trial& trial, const std::filesystem::path& output)
{
    for (const Source* source : trial.sources()) {
        if (isSameFile(source->path, output))
            fail("{} is a source of this trial, and sources are never changed. Choose another name.",
                 displayName(output));
    }
}

} // namespace fogscope
