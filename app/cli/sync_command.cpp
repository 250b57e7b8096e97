#include "app/cli/console.h"
#include "app/cli/input.h"
#include "core/io/files.h"
#include "core/io/json.h"
#include "core/io/trial_keeper.h"
#include "core/io/trial_store.h"
#include "core/model/text.h"
#include "core/video/sync/auto_sync.h"

#include <algorithm>
#include <cmath>

namespace fogscope::cli {
namespace {

struct SyncOptions {
    std::vector<std::string> files;
    InputOptions input;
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

/// From a number that counts from 1, or 0 for none.
std::optional<std::size_t> cameraNumbered(const Trial& trial, std::int64_t number)
{
    if (number < 0 || number > std::ssize(trial.videos))
        fail("{} has no camera {}. It has {}.", trial.name, number, counted(trial.videos.size(), "camera"));
    return number > 0 ? std::optional(std::size_t(number - 1)) : std::nullopt;
}

SyncProposal fromMoments(const std::vector<MatchedMoment>& moments, double rate)
{
    const MatchedMoment first = moments.front();
    return {.clock = moments.size() == 2 ? clockThrough(first, moments.back())
                                         : ClockMap{first.trialS - rate * first.sourceS, rate},
            .confidence = missing,
            .measuresDrift = moments.size() == 2,
            .account = "Matched by hand."};
}

struct CameraSync {
    std::size_t camera = 0;
    std::optional<std::size_t> against;
    SyncProposal proposal;
};

/// Syncs the cameras that were asked for, in order, so that each can be synced to one before it.
std::vector<CameraSync> syncCameras(Trial& trial, const SyncOptions& options)
{
    const SyncCue cue = cueNamed(options.by);
    const std::vector<MatchedMoment> moments = momentsFrom(options.matches);
    if (trial.videos.empty())
        fail("{} has no video to sync. Give a video with the recording.", trial.name);
    const auto only = cameraNumbered(trial, options.camera);
    auto against = cameraNumbered(trial, options.against);
    if (!against && moments.empty() && (cue == SyncCue::Sound || trial.recordings.empty()))
        against = only == std::size_t(0) ? 1 : 0;
    if (against && (cue == SyncCue::Taps || cue == SyncCue::Motion))
        throw UsageError("--by taps and --by motion sync to sensors. Cameras are synced to each other by sound.");
    if (against && (trial.videos.size() < 2 || only == against))
        fail("There is nothing to sync {} to. Give a recording or another video.", trial.name);
    if (!moments.empty() && !only && trial.videos.size() > 1)
        throw UsageError("Say with --camera which camera --match is for.");

    std::vector<CameraSync> done;
    for (std::size_t camera = 0; camera < trial.videos.size(); ++camera) {
        if (camera != only.value_or(camera) || camera == against)
            continue;
        const Progress progress = consoleProgress("Syncing " + displayName(trial.videos[camera].path));
        CameraSync sync{camera, against,
                        moments.empty() ? proposeSync(trial, camera, against, cue, progress)
                                        : fromMoments(moments, trial.videos[camera].clock.rate)};
        // A camera that misses the person may still hear what one that has been synced hears.
        for (const CameraSync& earlier : done) {
            if (sync.proposal.clock || !earlier.proposal.clock || cue != SyncCue::Any)
                continue;
            if (SyncProposal heard = proposeSync(trial, camera, earlier.camera, cue, progress); heard.clock)
                sync = {camera, earlier.camera, std::move(heard)};
        }
        if (sync.proposal.clock)
            syncCamera(trial, camera, *sync.proposal.clock, sync.against ? trial.videos[*sync.against].id : "");
        done.push_back(std::move(sync));
    }
    return done;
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

void runSync(const Catalog& catalog, const SyncOptions& options)
{
    OpenedTrial opened = openInput(catalog, options.files, options.input);
    if (options.apply && opened.folder.empty())
        throw UsageError("--apply changes a stored trial. Give its .fogscope folder.");
    const std::vector<CameraSync> done = syncCameras(opened.trial, options);
    const bool applies = options.apply && std::ranges::any_of(done, [](const CameraSync& sync) {
                             return sync.proposal.clock.has_value();
                         });
    if (applies) {
        // Only the videos are stored: corrections that were given as options are for this run.
        std::vector<std::string> warnings;
        Trial stored = readTrial(opened.folder, warnings);
        stored.videos = opened.trial.videos;
        TrialKeeper keeper(opened);
        keeper.noteSourcesChanged();
        keeper.save(stored);
    }
    Json json{{"cameras", Json::array()}, {"applied", applies}};
    std::vector<std::string> lines;
    for (const CameraSync& sync : done) {
        json["cameras"].push_back(syncJson(opened.trial, sync));
        lines.push_back(syncText(opened.trial, sync));
    }
    if (applies)
        lines.push_back("Saved in " + displayName(opened.folder) + ".");
    for (const std::string& line : options.json ? std::vector{toText(json)} : lines)
        printLine(line);
}

} // namespace

void addSyncCommand(CLI::App& program, const Catalog& catalog)
{
    auto options = std::make_shared<SyncOptions>();
    Command command(program, "sync", "Find where each video starts in trial time, or decline");
    command.required("FILE", options->files, "", "A trial, or recordings and videos")
        .option("--camera", options->camera, "N", "Only this camera, from 1")
        .option("--against", options->against, "N", "Sync to this camera's sound, and not to the sensors")
        .option("--by", options->by, "CUE", "Use only taps, motion or sound")
        .option("--match", options->matches, "VIDEO_S=TRIAL_S", "Match a moment by hand. A second corrects drift")
        .flag("--apply", options->apply, "Save what is found in the stored trial")
        .flag("--json", options->json, "Print JSON");
    options->input.addTo(command);
    command.onRun([options, &catalog] { runSync(catalog, *options); });
}

} // namespace fogscope::cli
