#include "app/cli/console.h"
#include "app/cli/input.h"
#include "core/formats/result_files.h"

namespace fogscope::cli {
namespace {

struct AnalyzeOptions {
    TrialFlags trial{.together = true};
    MethodFlags method;
    std::string output;
    bool json = false;
};

void runAnalyze(const Catalog& catalog, const AnalyzeOptions& options)
{
    if (options.output.empty())
        throw UsageError("--output needs a name.");
    const Analysis analysis =
        analyzeTrial(catalog, options.method.requestOn(options.trial), options.output, consoleMonitor("Analysing"));
    if (options.json) {
        printLine(toText(summaryJson(analysis.result, analysis.trial)));
        return;
    }
    printLine(fmt::format("{} of {}, written to {}", analysis.methodTitle, analysis.trial.name, options.output));
    for (const auto& [key, value] : analysis.result.summary)
        printLine(fmt::format("  {}: {}", key, toDisplayText(value)));
}

} // namespace

void addAnalyzeCommand(CLI::App& program, const Catalog& catalog)
{
    auto options = std::make_shared<AnalyzeOptions>();
    Command command(program, "analyze", "Run a method, and write its tracks, events and summary");
    command.required("--output", options->output, "DIR", "The folder for the results")
        .flag("--json", options->json, "Print the summary as JSON");
    options->method.addTo(command);
    options->trial.addTo(command, "Several files are taken as one trial");
    command.onRun([options, &catalog] { runAnalyze(catalog, *options); });
}

} // namespace fogscope::cli
