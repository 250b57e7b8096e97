#include "app/cli/console.h"
#include "app/cli/input.h"
#include "core/io/csv_output.h"
#include "core/io/dataset/dataset_writer.h"
#include "core/io/result_files.h"
#include "core/model/text.h"

namespace fogscope::cli {
namespace {

struct ExportOptions {
    std::vector<std::string> files;
    std::string output;
    std::vector<std::string> methods;
    std::vector<std::string> settings;
    std::vector<std::string> raters;
    bool json = false;
    InputOptions input;
};

using MethodRuns = std::vector<std::pair<std::shared_ptr<const Method>, Parameters>>;

/// A setting is "METHOD.KEY=VALUE" or, where only one method is exported, "KEY=VALUE".
MethodRuns methodRuns(const Catalog& catalog, const ExportOptions& options)
{
    std::map<std::string, std::vector<std::string>> settings;
    for (const std::string& setting : options.settings) {
        const std::size_t dot = setting.find('.');
        const bool namesMethod = dot < setting.find('=');
        if (namesMethod ? std::ranges::count(options.methods, setting.substr(0, dot)) == 0
                        : options.methods.size() != 1)
            throw UsageError(
                fmt::format("--set {} must name one of the methods given with --method, as in fi.window=4.", setting));
        settings[namesMethod ? setting.substr(0, dot) : options.methods.front()].push_back(
            namesMethod ? setting.substr(dot + 1) : setting);
    }
    MethodRuns runs;
    for (const std::string& name : options.methods) {
        const MethodOptions chosen{.name = name, .assignments = settings[name]};
        const auto method = chosen.method(catalog);
        runs.emplace_back(method, chosen.parameters(*method));
    }
    return runs;
}

std::vector<std::string> exportDataset(const Catalog& catalog, const ExportOptions& options)
{
    const MethodRuns runs = methodRuns(catalog, options);
    std::vector<std::string> names;
    DatasetWriter writer(options.output);
    forEachTrial(catalog, options.files, options.input, [&](const Trial& trial) {
        if (placedAnnotations(trial).empty())
            printWarnings({fmt::format("{} has no rater, so its labels are 0 because nobody marked it.", trial.name)});
        std::vector<Result> results;
        for (const auto& [method, parameters] : runs) {
            results.push_back(runMethod(*method, methodInput(trial, options.raters), parameters,
                                        consoleProgress(method->info().title)));
            printWarnings(results.back().notes);
        }
        writer.add(trial, chooseRaters(placedAnnotations(trial), options.raters), results,
                   consoleProgress("Writing " + trial.name));
        names.push_back(trial.name);
    });
    writer.commit();
    return names;
}

std::vector<std::string> exportEvents(const Catalog& catalog, const ExportOptions& options)
{
    if (!options.methods.empty() || !options.settings.empty())
        throw UsageError("A CSV export holds the raters' events alone. Use `analyze` for a method's results.");
    std::vector<std::string> names;
    Table table;
    forEachTrial(catalog, options.files, options.input, [&](const Trial& trial) {
        if (!names.empty())
            throw UsageError("A CSV export holds one trial. Export several to HDF5.");
        refuseSourceAsOutput(trial, options.output);
        table = annotationTable(chooseRaters(placedAnnotations(trial), options.raters));
        names.push_back(trial.name);
    });
    replaceFile(options.output, toCsv(table));
    return names;
}

} // namespace

void addExportCommand(CLI::App& program, const Catalog& catalog)
{
    auto options = std::make_shared<ExportOptions>();
    Command command(program, "export", "Write a labelled HDF5 dataset, or events as CSV");
    command.required("FILE", options->files, "", "Each is a trial. A video belongs to the file before it")
        .required("--output", options->output, "F.h5", "The dataset or, if it ends in .csv, the events")
        .option("--method", options->methods, "NAME", "A method whose results to include")
        .option("--set", options->settings, "METHOD.KEY=VALUE", "Sets a parameter")
        .option("--rater", options->raters, "NAME", "A rater to include. The default is everyone")
        .flag("--json", options->json, "Print JSON");
    options->input.addTo(command);
    command.onRun([options, &catalog] {
        const auto names =
            (lowered(options->output).ends_with(".csv") ? exportEvents : exportDataset)(catalog, *options);
        printLine(options->json ? toText(Json{{"output", options->output}, {"trials", names}})
                                : fmt::format("{} written to {}", counted(names.size(), "trial"), options->output));
    });
}

} // namespace fogscope::cli
