#include "app/cli/console.h"
#include "app/cli/input.h"
#include "core/io/result_files.h"

namespace fogscope::cli {
namespace {

struct AnalyzeOptions {
    std::vector<std::string> files;
    MethodOptions method;
    std::string output;
    bool json = false;
    InputOptions input;
};

void runAnalyze(const Catalog& catalog, const AnalyzeOptions& options)
{
    const auto method = options.method.method(catalog);
    const Parameters parameters = options.method.parameters(*method);
    const Trial trial = openInput(catalog, options.files, options.input).trial;
    const Result result = runMethod(*method, methodInput(trial, options.method.raters), parameters,
                                    consoleProgress(method->info().title));
    printWarnings(result.notes);
    if (std::error_code ignored;
        std::filesystem::exists(std::filesystem::path(options.output) / "summary.json", ignored))
        printWarnings(
            {fmt::format("{} holds an earlier result. Any table of it that this method does not write is left there.",
                         options.output)});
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
        .required("--output", options->output, "DIR", "The folder for the results")
        .flag("--json", options->json, "Print the summary as JSON");
    options->method.addTo(command);
    options->input.addTo(command);
    command.onRun([options, &catalog] { runAnalyze(catalog, *options); });
}

} // namespace fogscope::cli
