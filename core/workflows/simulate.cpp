#include "core/workflows/simulate.h"

#include "core/base/files.h"
#include "core/dsp/random.h"
#include "core/formats/csv_output.h"
#include "core/formats/json.h"
#include "core/formats/text/delimited_reader.h"
#include "core/simulate/camera.h"
#include "core/simulate/sensors.h"
#include "core/store/trial_store.h"

#include <cmath>

namespace fogscope {
namespace {

namespace fs = std::filesystem;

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

Json truthJson(const GaitScript& script, std::optional<double> videoOffsetS, std::uint64_t seed)
{
    Json json = versionedJson("fogscope-simulated-truth", 1);
    json["seed"] = seed;
    json["video_offset_s"] = videoOffsetS ? Json(*videoOffsetS) : Json();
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
    GaitScript script = scriptTrial(settings.seed, std::max(0.0, settings.videoOffsetS.value_or(0)));
    const fs::path recording = absolutePath(folder / "simulated.csv");
    replaceFile(recording, simulatedCsv(simulateSensors(script, settings.rateHz, settings.seed + 1), settings.seed));

    Trial trial{.name = "Simulated demo", .subject = "simulated", .simulated = true};
    trial.recordings.push_back({{"recording1", recording, hashFile(recording)}});
    std::optional<double> offsetS;
    if (settings.withVideo) {
        // The camera starts a little after the sensors, as it would in a clinic.
        offsetS = settings.videoOffsetS.value_or(std::round(Random(settings.seed + 2).uniform(200, 900)) / 1000);
        const fs::path video = absolutePath(folder / "simulated.mp4");
        writeSimulatedVideo(video, script, {.startS = *offsetS, .seed = settings.seed + 3}, progress);
        trial.videos.push_back({{"video1", video, hashFile(video), {settings.videoOffsetS ? 0 : *offsetS}}});
    }
    replaceFile(folder / "truth.json", toText(truthJson(script, offsetS, settings.seed)));

    for (Event& event : script.events)
        event.clock = trial.recordings.front().id;
    saveTrial(trial, simulatedTrialFolder(folder));
    saveAnnotationSet({truthRater, script.events}, simulatedTrialFolder(folder));
}

} // namespace fogscope
