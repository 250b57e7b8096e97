#include "app/cli/console.h"
#include "app/cli/input.h"
#include "core/io/result_files.h"

namespace fogscope::cli {
namespace {

struct AnalyzeOptions {
    std::vector<std::string> files;
    std::string method;
    std::string channel;
    std::vector<std::string> settings;
    std::vector<std::string> raters;
    std::string output;
    bool json = false;
    InputOptions input;
};

void runAnalyze(const Catalog& catalog, const AnalyzeOptions& options)
{
    const auto method = asUsage([&] { return catalog.method(options.method); });
    const Parameters parameters = parametersFrom(*method, options.settings, options.channel);
    const Trial trial = openInput(catalog, options.files, options.input).trial;
    const Result result =
        runMethod(*method, methodInput(trial, options.raters), parameters, consoleProgress(method->info().title));
    printWarnings(result.notes);
    writeResultFiles(result, trial, options.output);
    if (options.json) {
        printLine(toText(summaryJson(result, trial)));
        return;
    }
    printLine(fmt::format("{} of {}, written to {}", method->info().title, trial.name, options.output));
    for (const auto& [key, value] : result.summary)
        printLine(fmt::format("  {}: {}", key, toDisplayText(value)));
}

} // namespace

void addAnalyzeCommand(CLI::App& program, const Catalog& catalog)
{
    auto options = std::make_shared<AnalyzeOptions>();
    Command command(program, "analyze", "Run a method, and write its tracks, events and summary");
    command.required("FILE", options->files, "", "Several files are taken as one trial")
        .required("--method", options->method, "NAME", "One that `methods` lists")
        .required("--output", options->output, "DIR", "The folder for the results")
        .option("--channel", options->channel, "NAME", "The channel to analyse")
        .option("--set", options->settings, "KEY=VALUE", "Sets a parameter")
        .option("--rater", options->raters, "NAME", "Whose marks the method goes by. The default is everyone's")
        .flag("--json", options->json, "Print the summary as JSON");
    options->input.addTo(command);
    command.onRun([options, &catalog] { runAnalyze(catalog, *options); });
}

} // namespace fogscope::cli
