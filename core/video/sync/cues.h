#pragma once

#include "core/model/sensor.h"
#include "core/video/sound.h"
#include "core/video/sync/onsets.h"
#include "core/video/sync/trace.h"

/// What sound, pictures and sensors can have in common, in forms that can be matched.
namespace fogscope {

template <typename Cue>
struct Named {
    /// As in "the right foot acceleration".
    std::string name;
    Cue cue;
};

/// Taps and claps, on the video's clock.
Onsets soundOnsets(const Sound& sound);

/// How a sound's loudness rises and falls in each of several bands of pitch.
Trace soundTrace(const Sound& sound, const Progress& progress = {});

/// How much the picture changes from frame to frame, within a time on the video's clock.
Trace pictureMotion(const std::shared_ptr<const VideoIndex>& video, Interval time, const Progress& progress = {});

/// The spikes in each sensor that can feel a tap.
std::vector<Named<Onsets>> sensorOnsets(const std::vector<Sensor>& sensors, const Progress& progress = {});

/// How much the sensors move, by each measure that they allow, to match `pictureMotion`.
std::vector<Named<Trace>> sensorMotion(const std::vector<Sensor>& sensors, const Progress& progress = {});

} // namespace fogscope
