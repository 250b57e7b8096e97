#include "core/simulate/simulate.h"

#include "core/dsp/random.h"
#include "core/io/csv_output.h"
#include "core/io/files.h"
#include "core/io/json.h"
#include "core/io/text/delimited_reader.h"
#include "core/io/trial_store.h"
#include "core/simulate/figure.h"
#include "core/simulate/sensors.h"
#include "core/video/encoding.h"

#include <cmath>

namespace fogscope {
namespace {

namespace fs = std::filesystem;

constexpr int simulatedFramesPerSecond = 30;

void refuseToReplaceWork(const fs::path& folder)
{
    std::error_code ignored;
    const bool wasSimulated = fs::exists(folder / "simulated.csv", ignored) &&
                              readBytes(folder / "simulated.csv", 64).starts_with(simulatedMark);
    for (const char* name : {"simulated.csv", "simulated.mp4", "truth.json"}) {
        if (!wasSimulated && fs::exists(folder / name, ignored))
            fail("{} already has a {} that FogScope did not simulate. Choose another folder.", folder.string(), name);
    }
    std::vector<std::string> warnings;
    if (!asTrialFolder(simulatedTrialFolder(folder)))
        return;
    for (const AnnotationSet& set : readTrial(simulatedTrialFolder(folder), warnings).annotationSets) {
        if (set.rater != truthRater && !set.events.empty())
            fail("The trial in {} has marks by {}. Choose another folder.", folder.string(), set.rater);
    }
}

Json truthJson(const GaitScript& script, const Trial& trial, std::uint64_t seed)
{
    Json json = versionedJson("fogscope-simulated-truth", 1);
    json["seed"] = seed;
    json["video_offset_s"] = trial.videos.empty() ? Json() : Json(trial.videos.front().clock.offsetS);
    json["taps_s"] = script.tapsS;
    for (const Event& event : script.events) {
        json["events"].push_back({{"start_s", event.time.startS},
                                  {"end_s", event.time.endS},
                                  {"label", event.label},
                                  {"attributes", event.attributes}});
    }
    for (const Step& step : script.steps) {
        json["steps"].push_back({{"side", nameOf(step.side)},
                                 {"toe_off_s", step.swing.startS},
                                 {"heel_strike_s", step.swing.endS},
                                 {"stride_length_m", step.lengthM()}});
    }
    return json;
}

VideoSource writeFigureVideo(const fs::path& path, const GaitScript& script, std::uint64_t seed,
                             const Progress& progress)
{
    // The camera starts a little after the sensors, as it would in a clinic.
    const double offsetS = std::round(Random(seed + 2).uniform(200, 900)) / 1000;
    const auto count = std::size_t((script.durationS - offsetS) * simulatedFramesPerSecond);
    FileReplacement replacement(path);
    writeVideo(replacement.temporary(), simulatedFramesPerSecond, count, [&](std::size_t frame) {
        progress.report(double(frame) / double(count));
        return drawFigure(script, offsetS + double(frame) / simulatedFramesPerSecond);
    });
    replacement.commit();
    return {{"video1", path, hashFile(path), {offsetS}}};
}

} // namespace

fs::path simulatedTrialFolder(const fs::path& folder)
{
    return folder / (std::string("simulated") + trialFolderExtension);
}

std::string simulatedCsv(Stream stream, std::uint64_t seed)
{
    for (Channel& channel : stream.channels) {
        std::vector<double> rounded(channel.values.begin(), channel.values.end());
        for (double& value : rounded)
            value = std::round(value * 1e5) / 1e5;
        channel.values = std::move(rounded);
        channel.name += channel.unit.empty() ? "" : " [" + channel.unit + "]";
    }
    return fmt::format("{} with seed {}. No person was recorded.\n", simulatedMark, seed) + toCsv(stream);
}

void writeSimulatedTrial(const fs::path& folder, const SimulationSettings& settings, const Progress& progress)
{
    refuseToReplaceWork(folder);
    makeFolder(folder);
    GaitScript script = scriptTrial(settings.seed);
    const fs::path recording = absolutePath(folder / "simulated.csv");
    replaceFile(recording, simulatedCsv(simulateSensors(script, settings.rateHz, settings.seed + 1), settings.seed));

    Trial trial{.name = "Simulated demo", .subject = "simulated", .simulated = true};
    trial.recordings.push_back({{"recording1", recording, hashFile(recording)}});
    if (settings.withVideo)
        trial.videos.push_back(
            writeFigureVideo(absolutePath(folder / "simulated.mp4"), script, settings.seed, progress));
    replaceFile(folder / "truth.json", toText(truthJson(script, trial, settings.seed)));

    for (Event& event : script.events)
        event.clock = trial.recordings.front().id;
    saveTrial(trial, simulatedTrialFolder(folder));
    saveAnnotationSet({truthRater, script.events}, simulatedTrialFolder(folder));
}

} // namespace fogscope
