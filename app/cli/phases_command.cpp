#include "app/cli/console.h"
#include "app/cli/input.h"
#include "core/formats/json.h"
#include "core/workflows/escape/phases.h"

namespace fogscope::cli {
namespace {

struct PhasesOptions {
    TrialFlags trials;
    MethodFlags method;
    std::string output;
    bool fragile = false;
    bool distant = false;
    bool matchesTurns = false;
    bool json = false;
    std::int64_t seed = 1;
};

void runPhases(const Catalog& catalog, const PhasesOptions& options)
{
    const PhasesResult found = testEscapePhases(
        catalog,
        {options.method.requestOn(options.trials),
         {.includesFragile = options.fragile, .seed = std::uint64_t(options.seed), .includesDistant = options.distant},
         options.output,
         options.matchesTurns},
        consoleMonitor("Testing the escape phases"));
    Json json{{"stable", found.pool.countOf(Verdict::Stable)},
              {"fragile", found.pool.countOf(Verdict::Fragile)},
              {"none", found.pool.countOf(Verdict::None)}};
    const Table measures = preferenceTable(found.preference);
    for (std::size_t row = 0; row < measures.rows.size(); ++row)
        json[std::get<std::string>(measures.cell(row, "measure"))] = toJson(measures.cell(row, "value"));
    if (options.json) {
        json["phase_origin"] = found.pool.phaseOrigin();
        printLine(toText(json));
        return;
    }
    for (const auto& entry : json.items())
        printLine(fmt::format("{:<22}{}", entry.key(),
                              toDisplayText(entry.value().is_null() ? missing : entry.value().get<double>())));
    printLine(found.pool.phaseOrigin());
}

} // namespace

void addPhasesCommand(CLI::App& program, const Catalog& catalog)
{
    auto options = std::make_shared<PhasesOptions>();
    Command command(program, "phases", "Test whether the escapes of many freezes prefer a phase of the step");
    options->trials.addWhereTo(command);
    command
        .option("--output", options->output, "DIR",
                "A folder for tables of the test, the people, the freezes and the controls")
        .option("--channel", options->method.channel, "NAME", "The channel to analyse")
        .option("--set", options->method.assignments, "KEY=VALUE", "Sets a parameter of the method escape")
        .option("--seed", options->seed, "N", "The seed of the controls and the null models. The default is 1")
        .flag("--fragile", options->fragile, "Count fragile escapes too")
        .flag("--distant", options->distant, "Count escapes more than 1 s from the marked onset too")
        .flag("--match-turns", options->matchesTurns, "Draw the controls of a freeze in a turn from turns")
        .flag("--json", options->json, "Print JSON");
    options->method.addRaterTo(command);
    options->trials.addTo(command, "A study, or trials");
    command.onRun([options, &catalog] { runPhases(catalog, *options); });
}

} // namespace fogscope::cli
