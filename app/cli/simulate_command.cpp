#include "app/cli/command.h"
#include "app/cli/console.h"
#include "core/io/json.h"
#include "core/simulate/simulate.h"

namespace fogscope::cli {
namespace {

struct SimulateOptions {
    std::string output;
    std::int64_t seed = 1;
    std::optional<double> rateHz;
    bool noVideo = false;
    bool json = false;
};

void runSimulate(const SimulateOptions& options)
{
    SimulationSettings settings{.seed = std::uint64_t(options.seed), .withVideo = !options.noVideo};
    settings.rateHz = options.rateHz.value_or(settings.rateHz);
    if (!(settings.rateHz >= 50 && settings.rateHz <= 2000))
        throw UsageError("--rate must be from 50 to 2000 Hz.");
    writeSimulatedTrial(options.output, settings, consoleProgress("Simulating"));
    const std::string trial = simulatedTrialFolder(options.output).string();
    printLine(options.json ? toText(Json{{"trial", trial}, {"seed", options.seed}})
                           : "Simulated trial written to " + trial);
}

} // namespace

void addSimulateCommand(CLI::App& program)
{
    auto options = std::make_shared<SimulateOptions>();
    Command(program, "simulate", "Write a simulated trial with known truth: sensors, video and events")
        .required("--output", options->output, "DIR", "The folder for the trial")
        .option("--seed", options->seed, "N", "The same seed gives the same trial. The default is 1")
        .option("--rate", options->rateHz, "HZ", "The sensors' rate. The default is 200")
        .flag("--no-video", options->noVideo, "Leave out the video")
        .flag("--json", options->json, "Print JSON")
        .onRun([options] { runSimulate(*options); });
}

} // namespace fogscope::cli
