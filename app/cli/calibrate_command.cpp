#include "app/cli/console.h"
#include "app/cli/input.h"
#include "core/io/result_files.h"
#include "core/io/settings_file.h"

namespace fogscope::cli {
namespace {

struct CalibrateOptions {
    std::vector<std::string> files;
    std::string output;
    bool json = false;
    MethodOptions method;
    InputOptions input;
};

void runCalibrate(const Catalog& catalog, const CalibrateOptions& options)
{
    const auto method = options.method.method(catalog);
    const Parameters given = options.method.parameters(*method);
    const Trial trial = openInput(catalog, options.files, options.input).trial;
    refuseSourceAsOutput(trial, options.output);
    const Parameters fitted =
        calibrateMethod(*method, methodInput(trial, options.method.raters), given, consoleProgress("Calibrating"));
    writeSettings(options.output, method->info(), fitted);
    if (options.json) {
        printLine(toText(toJson(fitted)));
        return;
    }
    printLine(fmt::format("{} calibrated on {}, written to {}", method->info().title, trial.name, options.output));
    for (const std::string& name : method->info().calibrated)
        printLine(fmt::format("  {}: {}", name, toText(fitted.values.at(name))));
}

} // namespace

void addCalibrateCommand(CLI::App& program, const Catalog& catalog)
{
    auto options = std::make_shared<CalibrateOptions>();
    Command command(program, "calibrate", "Fit a method to one marked trial, for use on that person's others");
    command.required("FILE", options->files, "", "Several files are taken as one trial")
        .required("--output", options->output, "F.json", "The settings, for --settings")
        .flag("--json", options->json, "Print JSON");
    options->method.addTo(command);
    options->input.addTo(command);
    command.onRun([options, &catalog] { runCalibrate(catalog, *options); });
}

} // namespace fogscope::cli
