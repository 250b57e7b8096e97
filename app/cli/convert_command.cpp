#include "app/cli/console.h"
#include "app/cli/input.h"
#include "core/io/csv_output.h"
#include "core/io/elan/eaf_writer.h"
#include "core/io/files.h"
#include "core/io/result_files.h"
#include "core/model/text.h"

namespace fogscope::cli {
namespace {

struct ConvertOptions {
    std::vector<std::string> files;
    std::string output;
    std::vector<std::string> raters;
    InputOptions input;
};

void runConvert(const Catalog& catalog, const ConvertOptions& options)
{
    const std::string ending = lowered(std::filesystem::path(options.output).extension().string());
    if (ending != ".eaf" && ending != ".csv")
        throw UsageError("--output must end in .eaf, for ELAN, or in .csv.");
    const Trial trial = openInput(catalog, options.files, options.input).trial;
    const std::vector<AnnotationSet> sets = chooseRaters(placedAnnotations(trial), options.raters);
    refuseSourceAsOutput(trial, options.output);
    std::size_t events = 0;
    for (const AnnotationSet& set : sets)
        events += set.events.size();
    if (ending == ".eaf")
        printWarnings(elan::writeEaf(trial, sets, options.output));
    else
        replaceFile(options.output, toCsv(annotationTable(sets)));
    printLine(fmt::format("{}: {} of {}.", options.output, counted(events, "event"), counted(sets.size(), "rater")));
}

} // namespace

void addConvertCommand(CLI::App& program, const Catalog& catalog)
{
    auto options = std::make_shared<ConvertOptions>();
    Command command(program, "convert", "Write the events of a trial or annotation file for ELAN, or as a table");
    command.required("FILE", options->files, "", "Several files are taken as one trial")
        .required("--output", options->output, "F.eaf|F.csv", "The file to write")
        .option("--rater", options->raters, "NAME", "Whose marks to write. The default is everyone's");
    options->input.addTo(command);
    command.onRun([options, &catalog] { runConvert(catalog, *options); });
}

} // namespace fogscope::cli
