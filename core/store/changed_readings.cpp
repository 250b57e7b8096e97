#include "core/store/changed_readings.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/model/linked_media.h"
#include "core/model/sensor.h"
#include "core/video/video_index.h"

#include <algorithm>

namespace fogscope {
namespace {

std::vector<std::string> changedReadingsOf(const Trial& trial, const std::string& sourceId)
{
    if (const auto video = std::ranges::find(trial.videos, sourceId, &Source::id); video != trial.videos.end())
        return video->index ? video->index->changedReadings : std::vector<std::string>();
    const auto recording = std::ranges::find(trial.recordings, sourceId, &Source::id);
    if (recording == trial.recordings.end() || !recording->data)
        return {};
    std::vector<std::string> changes;
    for (const std::string& change : recording->data->changedReadings) {
        if (std::ranges::count(changes, change) == 0)
            changes.push_back(change);
    }
    const std::vector<Sensor> sensors = sensorsOf(recording->data->streams);
    if (std::ranges::any_of(recording->corrections,
                            [&](const auto& entry) { return !findChannel(sensors, entry.first); }))
        changes.push_back(say("its channels have other names, so your units and roles for them must be given again"));
    const LabelClock clock = labelClockOf(trial, *recording);
    if (clock.sourceId != sourceId &&
        (clock.shiftS != 0 || trial.clockOf(clock.sourceId) != trial.videos.front().clock))
        changes.push_back(say("its marks are placed by the origin of each video that it links"));
    return changes;
}

} // namespace

std::optional<std::string> changedReadingWarning(const Trial& trial, const Source& source)
{
    const std::vector<std::string> changes =
        source.readBy.empty() ? changedReadingsOf(trial, source.id) : std::vector<std::string>();
    if (changes.empty())
        return std::nullopt;
    return say(
        "{} is read differently than by FogScope 0.1.0, which stored this trial: {}. The raters' marks have not moved. "
        "Check them, and then accept the file in File › Relink Sources.",
        displayName(source.path), joined(changes, "; "));
}

} // namespace fogscope
