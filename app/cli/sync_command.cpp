#include "app/cli/console.h"
#include "app/cli/input.h"
#include "core/base/files.h"
#include "core/base/text.h"
#include "core/formats/json.h"

#include "core/workflows/sync_cameras.h"
#include <algorithm>
#include <cmath>

namespace fogscope::cli {
namespace {

struct SyncOptions {
    TrialFlags trial{.together = true};
    std::int64_t camera = 0;
    std::int64_t against = 0;
    std::string by = "any";
    std::vector<std::string> matches;
    bool apply = false;
    bool json = false;
};

SyncCue cueNamed(const std::string& name)
{
    for (const SyncCue cue : {SyncCue::Any, SyncCue::Taps, SyncCue::Motion, SyncCue::Sound}) {
        if (name == cueName(cue))
            return cue;
    }
    throw UsageError("--by takes taps, motion or sound.");
}

std::vector<MatchedMoment> momentsFrom(const std::vector<std::string>& texts)
{
    std::vector<MatchedMoment> moments;
    for (const std::string& text : texts) {
        const std::size_t equals = text.find('=');
        const auto videoS = parseNumber(text.substr(0, equals));
        const auto trialS = equals == std::string::npos ? std::nullopt : parseNumber(text.substr(equals + 1));
        if (!videoS || !trialS || !(std::abs(*videoS) < 1e7 && std::abs(*trialS) < 1e7) || texts.size() > 2)
            throw UsageError("--match takes VIDEO_S=TRIAL_S, as in 2.5=14.02, once or twice.");
        moments.push_back({*videoS, *trialS});
    }
    return moments;
}

Json syncJson(const Trial& trial, const CameraSync& sync)
{
    const SyncProposal& found = sync.proposal;
    return {{"camera", sync.camera + 1},
            {"video", displayName(trial.videos[sync.camera].path)},
            {"against", sync.against ? displayName(trial.videos[*sync.against].path) : "sensors"},
            {"declined", !found.clock},
            {"offset_s", found.clock ? Json(found.clock->offsetS) : Json()},
            {"rate", found.clock ? Json(found.clock->rate) : Json()},
            {"drift_measured", found.measuresDrift},
            {"confidence", found.confidence},
            {"by", found.cue == SyncCue::Any ? Json() : Json(cueName(found.cue))},
            {"reason", found.account}};
}

std::string syncText(const Trial& trial, const CameraSync& sync)
{
    const SyncProposal& found = sync.proposal;
    const std::string name = displayName(trial.videos[sync.camera].path);
    if (!found.clock)
        return fmt::format("{}: declined. {}", name, found.account);
    return fmt::format(
        "{} starts at {:.3f} s{}. {}{}", name, found.clock->offsetS,
        found.measuresDrift ? fmt::format(", at a rate of {:.6f}", found.clock->rate) : "", found.account,
        std::isnan(found.confidence) ? "" : fmt::format(" Confidence {:.0f} %.", 100 * found.confidence));
}

/// From a number that counts from 1, or 0 for none.
std::optional<std::size_t> cameraNumbered(std::int64_t number)
{
    if (number < 0)
        fail("There is no camera {}. Cameras count from 1.", number);
    return number > 0 ? std::optional(std::size_t(number - 1)) : std::nullopt;
}

void runSync(const Catalog& catalog, const SyncOptions& options)
{
    const SyncResult found =
        syncCameras(catalog,
                    {options.trial.query(), cameraNumbered(options.camera), cameraNumbered(options.against),
                     cueNamed(options.by), momentsFrom(options.matches), options.apply},
                    consoleMonitor("Syncing"));
    const bool applies = !found.savedIn.empty();
    Json json{{"cameras", Json::array()}, {"applied", applies}};
    std::vector<std::string> lines;
    for (const CameraSync& sync : found.cameras) {
        json["cameras"].push_back(syncJson(found.trial, sync));
        lines.push_back(syncText(found.trial, sync));
    }
    if (applies)
        lines.push_back("Saved in " + displayName(found.savedIn) + ".");
    for (const std::string& line : options.json ? std::vector{toText(json)} : lines)
        printLine(line);
}

} // namespace

void addSyncCommand(CLI::App& program, const Catalog& catalog)
{
    auto options = std::make_shared<SyncOptions>();
    Command command(program, "sync", "Find where each video starts in trial time, or decline");
    command.option("--camera", options->camera, "N", "Only this camera, from 1")
        .option("--against", options->against, "N", "Sync to this camera's sound, and not to the sensors")
        .option("--by", options->by, "CUE", "Use only taps, motion or sound")
        .option("--match", options->matches, "VIDEO_S=TRIAL_S", "Match a moment by hand. A second corrects drift")
        .flag("--apply", options->apply, "Save what is found in the stored trial")
        .flag("--json", options->json, "Print JSON");
    options->trial.addTo(command, "A trial, or recordings and videos");
    command.onRun([options, &catalog] { runSync(catalog, *options); });
}

} // namespace fogscope::cli
