#include "app/cli/console.h"
#include "app/cli/selection.h"
#include "core/build_info.h"
#include "core/io/json.h"
#include "core/methods/analysis/score.h"
#include "core/model/history.h"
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
    std::vector<std::string> where;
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
    const Selection selection(catalog, options.files, options.input, options.where);
    const Parameters parameters = selection.parameters(options.method, *method);
    Scorer scorer(method->info());
    std::vector<std::string> trials;
    const auto add = [&](const Trial& trial) {
        const std::vector<AnnotationSet> sets = decidingSets(selection.setsOf(trial, options.method.raters));
        if (sets.empty() && selection.isStudy())
            return printWarnings({trial.name + " has no marks to score against, and was left out."});
        if (sets.empty())
            fail("{} has no marks to score against.", trial.name);
        if (sets.size() > 1 && options.method.raters.empty())
            printWarnings({fmt::format("{} has {} raters, whose marks are taken together. Choose one with --rater.",
                                       trial.name, sets.size())});
        const MethodInput input = methodInputWith(trial, sets);
        if (const auto warning = circularityWarning(input.events, method->info().detects, method->info().name))
            printWarnings({trial.name + ": " + *warning});
        const Result result = runMethod(*method, input, parameters, consoleProgress(trial.name));
        printWarnings(result.notes);
        scorer.add(result, input.events, input.span);
        trials.push_back(trial.name);
    };
    if (options.together)
        add(openInput(catalog, options.files, options.input).trial);
    else
        selection.forEach([&](const Trial& trial, const StudyTrial& /*entry*/) { add(trial); });
    if (trials.empty())
        fail("None of the trials has marks to score against.");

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
    command.required("FILE", options->files, "", "A study, or trials")
        .option("--where", options->where, "FIELD=VALUE", whereHelp)
        .flag("--together", options->together, "Take all the files as one trial")
        .flag("--json", options->json, "Print JSON");
    options->method.addTo(command);
    options->input.addTo(command);
    command.onRun([options, &catalog] { runScore(catalog, *options); });
}

} // namespace fogscope::cli
