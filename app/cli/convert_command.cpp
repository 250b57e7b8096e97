#include "app/cli/console.h"
#include "app/cli/input.h"
#include "core/base/text.h"
#include "core/workflows/export_trials.h"

namespace fogscope::cli {
namespace {

struct ConvertOptions {
    TrialFlags trial{.together = true};
    std::string output;
    std::vector<std::string> raters;
};

void runConvert(const Catalog& catalog, const ConvertOptions& options)
{
    const std::string ending = lowered(std::filesystem::path(options.output).extension().string());
    if (ending != ".eaf" && ending != ".csv")
        throw UsageError("--output must end in .eaf, for ELAN, or in .csv.");
    const ExportResult done =
        exportEvents(catalog, {options.trial.query(), options.output, options.raters},
                     ending == ".eaf" ? EventFormat::Elan : EventFormat::Table, consoleMonitor("Converting"));
    printLine(
        fmt::format("{}: {} of {}.", options.output, counted(done.events, "event"), counted(done.raters, "rater")));
}

} // namespace

void addConvertCommand(CLI::App& program, const Catalog& catalog)
{
    auto options = std::make_shared<ConvertOptions>();
    Command command(program, "convert", "Write the events of a trial or annotation file for ELAN, or as a table");
    command.required("--output", options->output, "F.eaf|F.csv", "The file to write")
        .option("--rater", options->raters, "NAME", "Whose marks to write. The default is everyone's");
    options->trial.addTo(command, "Several files are taken as one trial");
    command.onRun([options, &catalog] { runConvert(catalog, *options); });
}

} // namespace fogscope::cli
