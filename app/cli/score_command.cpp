#include "app/cli/console.h"
#include "app/cli/input.h"
#include "core/base/text.h"
#include "core/build_info.h"
#include "core/formats/result_files.h"
#include "core/workflows/score_trials.h"

#include <cmath>

namespace fogscope::cli {
namespace {

struct ScoreOptions {
    TrialFlags trials;
    MethodFlags method;
    std::vector<std::string> methods;
    std::string output;
    bool json = false;
};

void printScore(const MethodScore& score, std::size_t trials)
{
    const Table& table = score.measures;
    printLine(fmt::format("{} against the {} marks of {}", score.method.title, score.method.detects,
                          counted(trials, "trial")));
    printLine(fmt::format("  {:<26}{:>8}  {:<18}{:>8}", "measure", "value", "95 % interval", "count"));
    for (std::size_t row = 0; row < table.rows.size(); ++row) {
        const auto text = [&](const char* column) { return toDisplayText(table.cell(row, column)); };
        const std::string interval = std::isnan(table.number(row, "low")) ? "" : text("low") + " to " + text("high");
        printLine(fmt::format("  {:<26}{:>8}  {:<18}{:>8}", text("measure"), text("value"), interval, text("count")));
    }
}

Json scoreJson(const MethodScore& score, const std::vector<std::string>& trials)
{
    const Table& table = score.measures;
    Json json{{"software", softwareName},
              {"method", score.method.name},
              {"parameters", toJson(score.parameters)},
              {"label", score.method.detects},
              {"trials", trials}};
    for (std::size_t row = 0; row < table.rows.size(); ++row) {
        for (const char* column : {"value", "low", "high", "count"})
            json["score"][std::get<std::string>(table.cell(row, "measure"))][column] = toJson(table.cell(row, column));
    }
    return json;
}

void printGroups(const Table& groups)
{
    printLine("The intervals above take seconds as independent, and are too narrow.");
    printLine("Those below come from resampling subjects, and need at least three.");
    for (std::size_t row = 0; row < groups.rows.size(); ++row) {
        const auto text = [&](const char* column) { return toDisplayText(groups.cell(row, column)); };
        if (text("measure") == "auc" || text("by") == "all")
            printLine(fmt::format("  {:<12}{:<28}{:<13}{:>8}  {}", text("method"), text("by") + " " + text("group"),
                                  text("measure"), text("value"),
                                  std::isnan(groups.number(row, "low")) ? "" : text("low") + " to " + text("high")));
    }
}

ScoreRequest scoreRequest(const Catalog& catalog, const ScoreOptions& options)
{
    MethodRequest one = options.method.requestOn(options.trials);
    one.method.name = options.methods.front();
    if (options.methods.size() == 1)
        return {one.trials, {one.method}, one.raters, options.output};
    if (!options.method.settingsFile.empty() || !options.method.channel.empty())
        throw UsageError("--settings and --channel are for one method. With several, use --set METHOD.KEY=VALUE.");
    return {one.trials,
            MethodListFlags{options.methods, options.method.assignments, options.method.modelFile}.choices(catalog),
            one.raters, options.output};
}

void runScore(const Catalog& catalog, const ScoreOptions& options)
{
    const ScoreResult score = scoreTrials(catalog, scoreRequest(catalog, options), consoleMonitor("Scoring"));
    if (!options.json) {
        for (const MethodScore& each : score.methods)
            printScore(each, score.trials.size());
        if (score.trials.size() > 1)
            printGroups(score.groups);
        return;
    }
    Json json = scoreJson(score.methods.front(), score.trials);
    json["groups"] = rowsAsJson(score.groups);
    for (const MethodScore& each : std::span(score.methods).subspan(1))
        json["other_methods"].push_back(scoreJson(each, score.trials));
    printLine(toText(json));
}

} // namespace

void addScoreCommand(CLI::App& program, const Catalog& catalog)
{
    auto options = std::make_shared<ScoreOptions>();
    Command command(program, "score", "Score methods against a rater's marks: pooled, by subject and by task");
    command.required("--method", options->methods, "NAME", "One that `methods` lists. Give several to compare them")
        .option("--output", options->output, "DIR", "A folder for the scores by subject and task, and the ROC curves");
    options->trials.addWhereTo(command);
    command.flag("--together", options->trials.together, "Take all the files as one trial")
        .flag("--json", options->json, "Print JSON");
    options->method.addSettingsTo(command);
    options->trials.addTo(command, "A study, or trials");
    command.onRun([options, &catalog] { runScore(catalog, *options); });
}

} // namespace fogscope::cli
