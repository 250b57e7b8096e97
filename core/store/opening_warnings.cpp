#include "core/store/opening_warnings.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/model/linked_media.h"
#include "core/store/changed_readings.h"

#include <algorithm>

namespace fogscope {

bool isRoutineWarning(const Trial& trial, const std::string& warning)
{
    const auto isIt = [&](const std::string& own) { return warning.ends_with(own); };
    return std::ranges::any_of(trial.recordings, [&](const RecordingSource& source) {
        return source.data && std::ranges::any_of(source.data->warnings, isIt) &&
               std::ranges::none_of(doubtsIn(source.data->settings), isIt);
    });
}

std::vector<std::string> unsettledWarnings(const Trial& trial, const Source& source)
{
    const auto recording = std::ranges::find(trial.recordings, source.id, &Source::id);
    std::vector<std::string> warnings;
    if (recording != trial.recordings.end() && recording->data)
        warnings = doubtsIn(recording->data->settings);
    if (const auto changed = changedReadingWarning(trial, source))
        warnings.insert(warnings.begin(), *changed);
    return warnings;
}

std::vector<std::string> strayMarkWarnings(const Trial& trial, const RecordingSource& annotations)
{
    if (!annotations.data || !annotations.data->streams.empty())
        return {};
    const Interval recorded = trial.span();
    const LabelClock clock = labelClockOf(trial, annotations);
    const auto stray =
        std::ranges::count_if(intervalsOf(allEvents(annotations.data->annotationSets), label::fog), [&](Interval time) {
            return !trial.clockOf(clock.sourceId)
                        .toTrial(Interval{time.startS + clock.shiftS, time.endS + clock.shiftS})
                        .overlaps(recorded);
        });
    const bool hasOnlyMarks =
        trial.videos.empty() && std::ranges::none_of(trial.recordings, [](const RecordingSource& source) {
            return source.data && !source.data->streams.empty();
        });
    if (stray == 0 || hasOnlyMarks)
        return {};
    return {say("{} has {} outside the {:.1f} s that were recorded. Check that it belongs to this trial.",
                displayName(annotations.path), counted(std::size_t(stray), "freeze"), recorded.durationS())};
}

} // namespace fogscope
