#include "app/cli/console.h"
#include "app/cli/selection.h"
#include "core/io/result_files.h"
#include "core/model/text.h"
#include "core/report/report.h"

#include <algorithm>

namespace fogscope::cli {
namespace {

struct ReportOptions {
    std::vector<std::string> files;
    std::string output;
    std::string rater;
    std::vector<std::string> where;
    bool json = false;
    InputOptions input;
};

void runReport(const Catalog& catalog, const ReportOptions& options)
{
    const Selection selection(catalog, options.files, options.input, options.where);
    const std::string name = selection.isStudy()         ? selection.study().name
                             : options.files.size() == 1 ? std::filesystem::path(selection.study().name).stem().string()
                                                         : "Freezing of gait";
    Report report(options.where.empty() ? name : name + ": " + joined(options.where, ", "), selection.study(),
                  options.rater);
    const std::vector<Table> files = report.tables();
    selection.forEach([&](const Trial& trial, const StudyTrial& entry) {
        for (const Table& table : files)
            refuseSourceAsOutput(trial, std::filesystem::path(options.output) / (table.name + ".csv"));
        report.add(trial, entry);
    });
    if (!options.rater.empty() && std::ranges::count(report.trials(), options.rater, &ReportedTrial::rater) == 0)
        fail("None of the trials has a rater \"{}\".", options.rater);
    printWarnings(report.notes());
    writeReport(report, options.output, consoleProgress("Writing the report"));
    const std::size_t subjects = bySubject(report).size();
    printLine(options.json ? toText(Json{{"output", options.output},
                                         {"trials", report.trials().size()},
                                         {"subjects", subjects},
                                         {"notes", report.notes()}})
                           : fmt::format("Report on {} of {} written to {}", counted(report.trials().size(), "trial"),
                                         counted(subjects, "subject"), options.output));
}

} // namespace

void addReportCommand(CLI::App& program, const Catalog& catalog)
{
    auto options = std::make_shared<ReportOptions>();
    Command command(program, "report", "Report on freezing and agreement, as a PDF and as tidy CSV");
    command.required("FILE", options->files, "", "A study, or trials")
        .required("--output", options->output, "DIR", "The folder for report.pdf and the tables")
        .option("--rater", options->rater, "NAME",
                "Whose marks to report. The default is the consensus, or else one rater")
        .option("--where", options->where, "FIELD=VALUE", whereHelp)
        .flag("--json", options->json, "Print JSON");
    options->input.addTo(command);
    command.onRun([options, &catalog] { runReport(catalog, *options); });
}

} // namespace fogscope::cli
