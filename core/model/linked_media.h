#pragma once

#include "core/model/trial.h"

#include <optional>
#include <string>
#include <vector>

namespace fogscope {

/// How the media that an annotation file was made on are matched with a trial's cameras.

/// The medium that is a video's file, going by its name or else by its name without the ending. Null if none is.
const LinkedMedium* mediumNamed(const std::vector<LinkedMedium>& media, const std::filesystem::path& video);

/// The clock that a recording's labels are on.
struct LabelClock {
    std::string sourceId;
    /// What to add to their times to have them on it.
    double shiftS = 0;
};
/// That of the first camera among the recording's media or, if they name none, of the first camera. Labels that were
/// not made on a video are on the recording's own.
LabelClock labelClockOf(const Trial& trial, const RecordingSource& source);

/// Lines up the cameras that an annotation file links as it has them, where they have been neither synced nor marked
/// on. Returns a sentence for the user on each that moved, and on labels whose video is not there.
std::vector<std::string> placeLinkedCameras(Trial& trial, const RecordingSource& annotations);

} // namespace fogscope
