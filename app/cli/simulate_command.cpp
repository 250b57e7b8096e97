#include "app/cli/command.h"
#include "app/cli/console.h"
#include "core/formats/json.h"
#include "core/workflows/escape/null_recording.h"
#include "core/workflows/simulate.h"

#include <cmath>

namespace fogscope::cli {
namespace {

struct SimulateOptions {
    std::string output;
    std::int64_t seed = 1;
    std::optional<double> rateHz;
    std::string model = "walk";
    std::optional<double> timeConstantS;
    std::optional<double> phaseDeg;
    std::optional<double> videoOffsetS;
    bool noVideo = false;
    bool json = false;
};

void simulateNullModel(const SimulateOptions& options, const SimulationSettings& settings)
{
    AbruptStopModel stop{.plantedDeg = options.phaseDeg};
    stop.timeConstantS = options.timeConstantS.value_or(stop.timeConstantS);
    if (!(stop.timeConstantS >= 0.01 && stop.timeConstantS <= 10))
        throw UsageError("--time-constant must be from 0.01 to 10 s.");
    if (!(std::abs(options.phaseDeg.value_or(0)) <= 360))
        throw UsageError("--phase must be from -360 to 360 degrees.");
    const NullRun run = options.model == "hopf" ? simulateHopf({}, settings.rateHz, settings.seed)
                                                : simulateAbruptStop(stop, settings.rateHz, settings.seed);
    const std::string file = writeNullRecording(options.output, run, settings.rateHz, settings.seed).string();
    printLine(options.json ? toText(Json{{"recording", file},
                                         {"seed", options.seed},
                                         {"onset_s", run.freeze.startS},
                                         {"phase_deg", run.phaseDeg}})
                           : "Simulated recording written to " + file);
}

void runSimulate(const SimulateOptions& options)
{
    SimulationSettings settings{.seed = std::uint64_t(options.seed), .withVideo = !options.noVideo};
    settings.rateHz = options.rateHz.value_or(settings.rateHz);
    if (!(settings.rateHz >= 50 && settings.rateHz <= 2000))
        throw UsageError("--rate must be from 50 to 2000 Hz.");
    if (options.model != "walk" && options.model != "hopf" && options.model != "abrupt-stop")
        throw UsageError("--model must be walk, hopf or abrupt-stop.");
    if (options.model != "abrupt-stop" && (options.timeConstantS || options.phaseDeg))
        throw UsageError("--time-constant and --phase go with --model abrupt-stop.");
    if (options.model != "walk") {
        simulateNullModel(options, settings);
        return;
    }
    settings.videoOffsetS = options.videoOffsetS;
    if (!(std::abs(settings.videoOffsetS.value_or(0)) <= 600))
        throw UsageError("--video-offset must be from -600 to 600 s.");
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
        .option("--model", options->model, "NAME",
                "walk, the default, or a null model of the escape phase: hopf or abrupt-stop")
        .option("--time-constant", options->timeConstantS, "S",
                "How fast an abrupt stop dies away. The default is 0.15")
        .option("--phase", options->phaseDeg, "DEG", "Plants an abrupt stop at this phase, in place of a random one")
        .option("--video-offset", options->videoOffsetS, "S", "Start the video then, and leave the trial out of sync")
        .flag("--no-video", options->noVideo, "Leave out the video")
        .flag("--json", options->json, "Print JSON")
        .onRun([options] { runSimulate(*options); });
}

} // namespace fogscope::cli
