#include "core/workflows/sync_cameras.h"

#include "core/base/text.h"
#include "core/store/trial_keeper.h"
#include "core/store/trial_store.h"

#include <algorithm>

namespace fogscope {
namespace {

SyncProposal fromMoments(const std::vector<MatchedMoment>& moments, double rate)
{
    const MatchedMoment first = moments.front();
    return {.clock = moments.size() == 2 ? clockThrough(first, moments.back())
                                         : ClockMap{first.trialS - rate * first.sourceS, rate},
            .confidence = missing,
            .measuresDrift = moments.size() == 2,
            .account = "Matched by hand."};
}

/// What the request's cameras are synced against. Throws Error if the trial does not allow the request.
std::optional<std::size_t> referenceCamera(const Trial& trial, const SyncRequest& request)
{
    if (trial.videos.empty())
        fail("{} has no video to sync. Give a video with the recording.", trial.name);
    for (const auto& camera : {request.camera, request.against}) {
        if (camera && *camera >= trial.videos.size())
            fail("{} has no camera {}. It has {}.", trial.name, *camera + 1, counted(trial.videos.size(), "camera"));
    }
    std::optional<std::size_t> against = request.against;
    if (!against && request.moments.empty() && (request.cue == SyncCue::Sound || trial.recordings.empty()))
        against = request.camera == std::size_t(0) ? 1 : 0;
    if (against && (request.cue == SyncCue::Taps || request.cue == SyncCue::Motion))
        throw BadRequest(say("Taps and motion sync a camera to sensors. Cameras are synced to each other by sound."));
    if (against && (trial.videos.size() < 2 || request.camera == against))
        fail("There is nothing to sync {} to. Give a recording or another video.", trial.name);
    if (!request.moments.empty() && !request.camera && trial.videos.size() > 1)
        throw BadRequest(say("Say which camera the matched moments are for."));
    return against;
}

std::vector<CameraSync> syncInOrder(Trial& trial, const SyncRequest& request, const Progress& progress)
{
    const std::optional<std::size_t> against = referenceCamera(trial, request);
    std::vector<CameraSync> done;
    for (std::size_t camera = 0; camera < trial.videos.size(); ++camera) {
        if (camera != request.camera.value_or(camera) || camera == against)
            continue;
        const Progress step = request.camera ? progress : progress.step(camera, trial.videos.size());
        CameraSync sync{camera, against,
                        request.moments.empty() ? proposeSync(trial, camera, against, request.cue, step)
                                                : fromMoments(request.moments, trial.videos[camera].clock.rate)};
        for (const CameraSync& earlier : done) {
            if (sync.proposal.clock || !earlier.proposal.clock || request.cue != SyncCue::Any)
                continue;
            if (SyncProposal heard = proposeSync(trial, camera, earlier.camera, request.cue, step); heard.clock)
                sync = {camera, earlier.camera, std::move(heard)};
        }
        if (sync.proposal.clock)
            syncCamera(trial, camera, *sync.proposal.clock, sync.against ? trial.videos[*sync.against].id : "");
        done.push_back(std::move(sync));
    }
    return done;
}

/// Only the videos are stored: corrections that came with the request are for this run.
void storeVideos(const Trial& synced, const std::filesystem::path& folder, const std::string& stampBefore)
{
    std::vector<std::string> warnings;
    Trial stored = readTrial(folder, warnings);
    stored.videos = synced.videos;
    TrialKeeper keeper({.trial = stored, .folder = folder, .stamp = stampBefore});
    keeper.noteSourcesChanged();
    keeper.save(stored);
}

} // namespace

SyncResult syncCameras(const Catalog& catalog, const SyncRequest& request, const Monitor& monitor)
{
    WarningLog log(monitor);
    const SelectedTrial one = TrialSelection(catalog, request.trials, log).single(monitor.progress);
    if (request.apply && one.stamp.empty())
        throw BadRequest(say("A sync can be saved only in a stored trial. Give its .fogscope folder."));
    SyncResult result{one.trial};
    result.cameras = syncInOrder(result.trial, request, one.progress);
    if (request.apply &&
        std::ranges::any_of(result.cameras, [](const CameraSync& sync) { return sync.proposal.clock.has_value(); })) {
        storeVideos(result.trial, one.entry.folder, one.stamp);
        result.savedIn = one.entry.folder;
    }
    result.warnings = log.all();
    return result;
}

} // namespace fogscope
