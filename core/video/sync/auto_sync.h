#pragma once

#include "core/model/sensor.h"
#include "core/model/trial.h"
#include "core/video/sound.h"
#include "core/video/sync/match.h"

/// Finds where a video lies in trial time. See docs/sync.md.
namespace fogscope {

enum class SyncCue {
    /// Whichever of the others the sources allow.
    Any,
    /// Taps or claps in the sound, against spikes in a sensor.
    Taps,
    /// Motion in the picture, against motion in the sensors.
    Motion,
    /// One camera's sound against another's.
    Sound
};

/// "any", "taps", "motion" or "sound".
std::string cueName(SyncCue cue);

struct SyncProposal {
    /// Maps the video's time to trial time. Empty if no sync is proposed.
    std::optional<ClockMap> clock;
    /// From 0 to 1. No sync is proposed below `sureConfidence`.
    double confidence = 0;
    SyncCue cue = SyncCue::Any;
    bool measuresDrift = false;
    /// A time on the video's clock at which the user can check the sync.
    double clearestS = 0;
    /// The evidence for the sync, or the reason that none is proposed, as sentences for the user.
    std::string account;
};

/// Syncs a video to sensors that are in trial time. Taps are tried first, and then motion unless the taps are
/// conclusive.
SyncProposal syncToSensors(const std::shared_ptr<const VideoIndex>& video, const Sound& sound,
                           const std::vector<Sensor>& sensors, SyncCue cue = SyncCue::Any,
                           const Progress& progress = {});

/// Syncs a camera's sound to that of another camera, which has the clock `otherClock`.
SyncProposal syncToSound(const Sound& sound, const Sound& other, const ClockMap& otherClock,
                         const Progress& progress = {});

/// Proposes a clock for one of a trial's cameras: against another of them or, with none, against its sensors.
/// It changes nothing. Throws Error if a video cannot be read, or Cancelled.
SyncProposal proposeSync(const Trial& trial, std::size_t camera, std::optional<std::size_t> against = {},
                         SyncCue cue = SyncCue::Any, const Progress& progress = {});

} // namespace fogscope
