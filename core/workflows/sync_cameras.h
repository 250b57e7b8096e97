#pragma once

#include "core/video/sync/auto_sync.h"
#include "core/workflows/trial_selection.h"

namespace fogscope {

struct SyncRequest {
    /// One trial.
    TrialQuery trials;
    /// Both count from 0. With no camera, all are synced. With nothing to sync against, the sensors are used.
    std::optional<std::size_t> camera;
    std::optional<std::size_t> against;
    SyncCue cue = SyncCue::Any;
    /// One or two moments that the user has matched, in place of a search.
    std::vector<MatchedMoment> moments;
    /// Whether what is found is saved in the stored trial.
    bool apply = false;
};

struct CameraSync {
    std::size_t camera = 0;
    std::optional<std::size_t> against;
    SyncProposal proposal;
};

struct SyncResult {
    /// With the clocks that were found.
    Trial trial;
    std::vector<CameraSync> cameras;
    /// Where they were saved, if they were.
    std::filesystem::path savedIn;
    std::vector<std::string> warnings;
};

/// Finds where each video starts in trial time, or declines. A camera that cannot be synced to the sensors is tried
/// against the sound of one that has been.
SyncResult syncCameras(const Catalog& catalog, const SyncRequest& request, const Monitor& monitor = {});

} // namespace fogscope
