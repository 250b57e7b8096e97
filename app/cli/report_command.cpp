#include "app/cli/console.h"
#include "app/cli/input.h"
#include "core/base/text.h"
#include "core/formats/json.h"
#include "core/workflows/report_trials.h"

namespace fogscope::cli {
namespace {

struct ReportOptions {
    TrialFlags trials;
    std::string output;
    std::string rater;
    bool json = false;
};

void runReport(const Catalog& catalog, const ReportOptions& options)
{
    const ReportResult report = reportOnTrials(catalog, {options.trials.query(), options.output, options.rater},
                                               consoleMonitor("Writing the report"));
    printLine(options.json ? toText(Json{{"output", options.output},
                                         {"trials", report.trials},
                                         {"subjects", report.subjects},
                                         {"notes", report.warnings}})
                           : fmt::format("Report on {} of {} written to {}", counted(report.trials, "trial"),
                                         counted(report.subjects, "subject"), options.output));
}

} // namespace

void addReportCommand(CLI::App& program, const Catalog& catalog)
{
    auto options = std::make_shared<ReportOptions>();
    Command command(program, "report", "Report on freezing and agreement, as a PDF and as tidy CSV");
    command.required("--output", options->output, "DIR", "The folder for report.pdf and the tables")
        .option("--rater", options->rater, "NAME",
                "Whose marks to report. The default is the consensus, or else one rater")
        .flag("--json", options->json, "Print JSON");
    options->trials.addWhereTo(command);
    options->trials.addTo(command, "A study, or trials");
    command.onRun([options, &catalog] { runReport(catalog, *options); });
}

} // namespace fogscope::cli
