#include "app/cli/console.h"
#include "app/cli/input.h"
#include "core/formats/result_files.h"

namespace fogscope::cli {
namespace {

struct CalibrateOptions {
    TrialFlags trial{.together = true};
    MethodFlags method;
    std::string output;
    bool json = false;
};

void runCalibrate(const Catalog& catalog, const CalibrateOptions& options)
{
    if (options.output.empty())
        throw UsageError("--output needs a name.");
    const Calibration found = calibrateOnTrial(catalog, options.method.requestOn(options.trial), options.output,
                                               consoleMonitor("Calibrating"));
    if (options.json) {
        printLine(toText(toJson(found.fitted)));
        return;
    }
    printLine(fmt::format("{} calibrated on {}, written to {}", found.method.title, found.trial, options.output));
    for (const std::string& name : found.method.calibrated)
        printLine(fmt::format("  {}: {}", name, toText(found.fitted.values.at(name))));
}

} // namespace

void addCalibrateCommand(CLI::App& program, const Catalog& catalog)
{
    auto options = std::make_shared<CalibrateOptions>();
    Command command(program, "calibrate", "Fit a method to one marked trial, for use on that person's others");
    command.required("--output", options->output, "F.json", "The settings, for --settings")
        .flag("--json", options->json, "Print JSON");
    options->method.addTo(command);
    options->trial.addTo(command, "Several files are taken as one trial");
    command.onRun([options, &catalog] { runCalibrate(catalog, *options); });
}

} // namespace fogscope::cli
