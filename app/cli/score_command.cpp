#include "app/cli/console.h"
#include "app/cli/input.h"
#include "core/build_info.h"
#include "core/io/json.h"
#include "core/methods/analysis/score.h"
#include "core/model/text.h"

#include <cmath>

namespace fogscope::cli {
namespace {

struct ScoreOptions {
    std::vector<std::string> files;
    bool together = false;
    bool json = false;
    MethodOptions method;
    InputOptions input;
};

void printScore(const Table& table)
{
    printLine(fmt::format("  {:<26}{:>8}  {:<18}{:>8}", "measure", "value", "95 % interval", "count"));
    for (const auto& row : table.rows) {
        const auto text = [&](std::size_t column) { return toDisplayText(row[column]); };
        const std::string interval = std::isnan(std::get<double>(row[2])) ? "" : text(2) + " to " + text(3);
        printLine(fmt::format("  {:<26}{:>8}  {:<18}{:>8}", text(0), text(1), interval, text(4)));
    }
}

void runScore(const Catalog& catalog, const ScoreOptions& options)
{
    const auto method = options.method.method(catalog);
    const Parameters parameters = options.method.parameters(*method);
    Scorer scorer(method->info());
    std::vector<std::string> trials;
    const auto add = [&](const Trial& trial) {
        const std::vector<AnnotationSet> sets = chooseRaters(placedAnnotations(trial), options.method.raters);
        if (sets.empty())
            fail("{} has no marks to score against.", trial.name);
        if (sets.size() > 1 && options.method.raters.empty())
            printWarnings({fmt::format("{} has {} raters, whose marks are taken together. Choose one with --rater.",
                                       trial.name, sets.size())});
        const MethodInput input = methodInput(trial, options.method.raters);
        const Result result = runMethod(*method, input, parameters, consoleProgress(trial.name));
        printWarnings(result.notes);
        scorer.add(result, input.events, input.span);
        trials.push_back(trial.name);
    };
    if (options.together)
        add(openInput(catalog, options.files, options.input).trial);
    else
        forEachTrial(catalog, options.files, options.input, add);

    const Table table = scorer.table();
    if (!options.json) {
        printLine(fmt::format("{} against the {} marks of {}", method->info().title, method->info().detects,
                              counted(trials.size(), "trial")));
        printScore(table);
        return;
    }
    Json json{{"software", softwareName},
              {"method", method->info().name},
              {"parameters", toJson(parameters)},
              {"label", method->info().detects},
              {"trials", trials}};
    for (const auto& row : table.rows) {
        for (std::size_t column = 1; column < row.size(); ++column)
            json["score"][std::get<std::string>(row[0])][table.columns[column]] = toJson(row[column]);
    }
    printLine(toText(json));
}

} // namespace

void addScoreCommand(CLI::App& program, const Catalog& catalog)
{
    auto options = std::make_shared<ScoreOptions>();
    Command command(program, "score", "Score a method against a rater's marks, pooled over trials");
    command.required("FILE", options->files, "", "Each is a trial")
        .flag("--together", options->together, "Take all the files as one trial")
        .flag("--json", options->json, "Print JSON");
    options->method.addTo(command);
    options->input.addTo(command);
    command.onRun([options, &catalog] { runScore(catalog, *options); });
}

} // namespace fogscope::cli
