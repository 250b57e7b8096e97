#include "app/cli/console.h"
#include "app/cli/input.h"
#include "core/base/text.h"
#include "core/formats/json.h"
#include "core/workflows/export_trials.h"

namespace fogscope::cli {
namespace {

struct ExportOptions {
    TrialFlags trials;
    MethodListFlags methods;
    std::string output;
    std::vector<std::string> raters;
    std::optional<double> resampleHz;
    bool anonymous = false;
    std::string keyFile;
    bool json = false;
};

void checkExportOptions(const ExportOptions& options, bool isTable)
{
    if (isTable && (!options.methods.names.empty() || !options.methods.assignments.empty()))
        throw UsageError("A CSV export holds the raters' events alone. Use `analyze` for a method's results.");
    if (isTable && (options.resampleHz || options.anonymous || !options.keyFile.empty()))
        throw UsageError("--resample, --anonymous and --key are for an HDF5 dataset.");
    if (options.resampleHz && !(*options.resampleHz >= 1 && *options.resampleHz <= 10000))
        throw UsageError("--resample must be from 1 to 10000 Hz.");
    if (!options.keyFile.empty() && !options.anonymous)
        throw UsageError("--key goes with --anonymous.");
}

void runExport(const Catalog& catalog, const ExportOptions& options)
{
    const bool isTable = lowered(options.output).ends_with(".csv");
    checkExportOptions(options, isTable);
    const ExportRequest request{
        options.trials.query(), options.output,    options.raters, options.methods.choices(catalog),
        options.resampleHz,     options.anonymous, options.keyFile};
    const Monitor monitor = consoleMonitor("Exporting");
    const ExportResult done = isTable ? exportEvents(catalog, request, EventFormat::Table, monitor)
                                      : exportDataset(catalog, request, monitor);
    printLine(options.json ? toText(Json{{"output", options.output}, {"trials", done.trials}})
                           : fmt::format("{} written to {}", counted(done.trials.size(), "trial"), options.output));
}

} // namespace

void addExportCommand(CLI::App& program, const Catalog& catalog)
{
    auto options = std::make_shared<ExportOptions>();
    Command command(program, "export", "Write a labelled HDF5 dataset, or events as CSV");
    command.required("--output", options->output, "F.h5", "The dataset or, if it ends in .csv, the events");
    options->methods.addTo(command);
    command.option("--rater", options->raters, "NAME", "A rater to include. The default is everyone")
        .option("--resample", options->resampleHz, "HZ", "Writes every stream at this rate")
        .flag("--anonymous", options->anonymous, "Rename subjects, trials and files, and leave out dates and notes")
        .option("--key", options->keyFile, "F.csv", "With --anonymous, a new file that says which new name is whose")
        .flag("--json", options->json, "Print JSON");
    options->trials.addWhereTo(command);
    options->trials.addTo(command, "A study, or trials. A video belongs to the file before it");
    command.onRun([options, &catalog] { runExport(catalog, *options); });
}

} // namespace fogscope::cli
