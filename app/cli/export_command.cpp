#include "app/cli/console.h"
#include "app/cli/selection.h"
#include "core/io/csv_output.h"
#include "core/io/dataset/selection_export.h"
#include "core/io/result_files.h"
#include "core/model/text.h"

#include <algorithm>

namespace fogscope::cli {
namespace {

struct ExportOptions {
    std::vector<std::string> files;
    std::string output;
    std::vector<std::string> methods;
    std::vector<std::string> settings;
    std::vector<std::string> raters;
    std::optional<double> resampleHz;
    bool anonymous = false;
    std::string keyFile;
    std::string modelFile;
    bool json = false;
    InputOptions input;
    std::vector<std::string> where;
};

/// A study, or trials that are to be changed on the way.
std::vector<std::string> exportSelection(const Selection& selection, const MethodRuns& runs,
                                         const ExportOptions& options)
{
    if (options.resampleHz && !(*options.resampleHz >= 1 && *options.resampleHz <= 10000))
        throw UsageError("--resample must be from 1 to 10000 Hz.");
    if (!options.keyFile.empty() && !options.anonymous)
        throw UsageError("--key goes with --anonymous.");
    SelectionExport dataset(
        options.output, {options.raters, runs, options.resampleHz, options.anonymous, selection.study().vocabulary});
    std::vector<std::string> names;
    selection.forEach([&](const Trial& trial, const StudyTrial& entry) {
        if (!options.keyFile.empty())
            refuseSourceAsOutput(trial, options.keyFile);
        printWarnings(dataset.add(trial, entry.conditions, consoleProgress("Writing " + trial.name)));
        names.push_back(trial.name);
    });
    dataset.commit();
    if (!options.keyFile.empty())
        replaceFile(options.keyFile, toCsv(dataset.key()));
    return names;
}

std::vector<std::string> exportDataset(const Catalog& catalog, const ExportOptions& options)
{
    const Selection selection(catalog, options.files, options.input, options.where);
    const MethodRuns runs = selection.methodRuns(options.methods, options.settings, options.modelFile);
    if (selection.isStudy() || options.resampleHz || options.anonymous || !options.keyFile.empty())
        return exportSelection(selection, runs, options);
    std::vector<std::string> names;
    DatasetWriter writer(options.output);
    selection.forEach([&](const Trial& trial, const StudyTrial& /*entry*/) {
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
    if (options.resampleHz || options.anonymous || !options.keyFile.empty())
        throw UsageError("--resample, --anonymous and --key are for an HDF5 dataset.");
    std::vector<std::string> names;
    Table table;
    Selection(catalog, options.files, options.input, options.where)
        .forEach([&](const Trial& trial, const StudyTrial& /*entry*/) {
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
    command.required("FILE", options->files, "", "A study, or trials. A video belongs to the file before it")
        .required("--output", options->output, "F.h5", "The dataset or, if it ends in .csv, the events")
        .option("--method", options->methods, "NAME", "A method whose results to include")
        .option("--set", options->settings, "METHOD.KEY=VALUE", "Sets a parameter")
        .option("--model", options->modelFile, "F.json", "The model for the method suggest")
        .option("--rater", options->raters, "NAME", "A rater to include. The default is everyone")
        .option("--where", options->where, "FIELD=VALUE", whereHelp)
        .option("--resample", options->resampleHz, "HZ", "Writes every stream at this rate")
        .flag("--anonymous", options->anonymous, "Rename subjects, trials and files, and leave out dates and notes")
        .option("--key", options->keyFile, "F.csv", "With --anonymous, writes which new name is whose")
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
