#include "app/cli/console.h"
#include "app/cli/selection.h"
#include "core/io/csv_output.h"
#include "core/io/files.h"
#include "core/io/json.h"
#include "core/methods/escape/pool.h"

#include <algorithm>

namespace fogscope::cli {
namespace {

struct PhasesOptions {
    std::vector<std::string> files;
    std::string output;
    bool fragile = false;
    bool json = false;
    std::int64_t seed = 1;
    MethodOptions method{.name = escapeMethodName};
    InputOptions input;
    std::vector<std::string> where;
};

void runPhases(const Catalog& catalog, const PhasesOptions& options)
{
    const Selection selection(catalog, options.files, options.input, options.where);
    const Parameters parameters = selection.parameters(options.method, *options.method.method(catalog));
    EscapePool pool({options.fragile, std::uint64_t(options.seed)});
    selection.forEach([&](const Trial& trial, const StudyTrial& /*entry*/) {
        pool.add(trial.subject.empty() ? trial.name : trial.subject, trial.name,
                 methodInputWith(trial, selection.setsOf(trial, options.method.raters)), parameters,
                 consoleProgress(trial.name));
    });
    const Table preference = preferenceTable(pool.preference(consoleProgress("Simulating the null models")));
    const Table events = pool.eventTable();
    if (!options.output.empty()) {
        makeFolder(options.output);
        for (const Table& table : {preference, pool.peopleTable(), events})
            replaceFile(std::filesystem::path(options.output) / (table.name + ".csv"), toCsv(table));
    }
    Json json;
    for (const char* verdict : {"stable", "fragile", "none"})
        json[verdict] = std::ranges::count_if(events.rows, [&](const auto& row) { return row[4] == Cell(verdict); });
    for (const auto& row : preference.rows)
        json[std::get<std::string>(row[0])] = toJson(row[1]);
    if (options.json) {
        printLine(toText(json));
        return;
    }
    for (const auto& entry : json.items())
        printLine(fmt::format("{:<18}{}", entry.key(),
                              toDisplayText(entry.value().is_null() ? missing : entry.value().get<double>())));
}

} // namespace

void addPhasesCommand(CLI::App& program, const Catalog& catalog)
{
    auto options = std::make_shared<PhasesOptions>();
    Command command(program, "phases", "Test whether the escapes of many freezes prefer a phase of the step");
    command.required("FILE", options->files, "", "A study, or trials")
        .option("--where", options->where, "FIELD=VALUE", whereHelp)
        .option("--output", options->output, "DIR", "A folder for tables of the test, the people and the freezes")
        .option("--channel", options->method.channel, "NAME", "The channel to analyse")
        .option("--set", options->method.assignments, "KEY=VALUE", "Sets a parameter of the method escape")
        .option("--rater", options->method.raters, "NAME", "Whose marks to go by. The default is everyone's together")
        .option("--seed", options->seed, "N", "Of the null models. The default is 1")
        .flag("--fragile", options->fragile, "Count fragile escapes too")
        .flag("--json", options->json, "Print JSON");
    options->input.addTo(command);
    command.onRun([options, &catalog] { runPhases(catalog, *options); });
}

} // namespace fogscope::cli
