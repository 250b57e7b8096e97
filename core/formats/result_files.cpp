#include "core/formats/result_files.h"

#include "core/base/error.h"
#include "core/base/files.h"
#include "core/build_info.h"
#include "core/formats/csv_output.h"

namespace fogscope {

Json sourcesJson(const Trial& trial)
{
    Json sources = Json::array();
    for (const Source* source : trial.sources()) {
        const ClockMap clock = trial.clockOf(source->id);
        sources.push_back({{"name", displayName(source->path)},
                           {"hash", source->hash},
                           {"offset_s", clock.offsetS},
                           {"rate", clock.rate}});
    }
    return sources;
}

Json rowsAsJson(const Table& table)
{
    Json rows = Json::array();
    for (std::size_t row = 0; row < table.rows.size(); ++row) {
        Json& entry = rows.emplace_back();
        for (const std::string& column : table.columns)
            entry[column] = toJson(table.cell(row, column));
    }
    return rows;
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

std::vector<std::string> resultFileNames(const Result& result)
{
    std::vector<std::string> names{"tracks.csv", "events.csv", "summary.json"};
    for (std::size_t i = 1; i < result.tracks.size(); ++i)
        names.push_back(result.tracks[i].name + ".csv");
    for (const Table& table : result.tables)
        names.push_back(table.name + ".csv");
    return names;
}

void writeResultFiles(const Result& result, const Trial& trial, const std::filesystem::path& folder)
{
    for (const std::string& name : resultFileNames(result))
        refuseSourceAsOutput(trial, folder / name);
    makeFolder(folder);
    writeCsv(result.tracks.empty() ? Stream() : result.tracks.front(), folder / "tracks.csv");
    for (std::size_t i = 1; i < result.tracks.size(); ++i)
        writeCsv(result.tracks[i], folder / (result.tracks[i].name + ".csv"));
    replaceFile(folder / "events.csv", toCsv(eventTable(result.events)));
    replaceFile(folder / "summary.json", toText(summaryJson(result, trial)));
    for (const Table& table : result.tables)
        replaceFile(folder / (table.name + ".csv"), toCsv(table));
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
