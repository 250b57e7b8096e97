#include "core/model/linked_media.h"

#include "core/base/text.h"
#include "core/base/translation.h"

#include <algorithm>
#include <cmath>

namespace fogscope {
namespace {

/// Other programs than ELAN write a space in a link as %20.
std::filesystem::path comparableName(const std::filesystem::path& path)
{
    std::string name = lowered(path.filename().string());
    for (std::size_t at = name.find("%20"); at != std::string::npos; at = name.find("%20", at))
        name.replace(at, 3, " ");
    return name;
}

/// The time in a video at which an annotation file's clock starts, if the file links it or one of its chapters.
std::optional<double> originIn(const std::vector<LinkedMedium>& media, const VideoSource& video)
{
    if (const LinkedMedium* medium = mediumNamed(media, video.path))
        return medium->originS;
    for (const Source& chapter : video.chapters) {
        if (const LinkedMedium* medium = mediumNamed(media, chapter.path))
            return chapter.clock.offsetS + medium->originS;
    }
    return std::nullopt;
}

bool isMarkedOn(const Trial& trial, const std::string& sourceId)
{
    return std::ranges::any_of(trial.annotationSets, [&](const AnnotationSet& set) {
        return std::ranges::count(set.events, sourceId, &Event::clock) > 0;
    });
}

} // namespace

const LinkedMedium* mediumNamed(const std::vector<LinkedMedium>& media, const std::filesystem::path& video)
{
    const std::filesystem::path name = comparableName(video);
    auto found = std::ranges::find(media, name, [](const LinkedMedium& each) { return comparableName(each.path); });
    if (found == media.end())
        found = std::ranges::find(media, name.stem(),
                                  [](const LinkedMedium& each) { return comparableName(each.path).stem(); });
    return found == media.end() ? nullptr : &*found;
}

LabelClock labelClockOf(const Trial& trial, const RecordingSource& source)
{
    if (!source.data || !source.data->onVideoClock || trial.videos.empty())
        return {source.id};
    const std::vector<LinkedMedium>& media = source.data->media;
    for (const VideoSource& video : trial.videos) {
        if (const auto originS = originIn(media, video))
            return {video.id, *originS - media.front().originS};
    }
    return {trial.videos.front().id};
}

std::vector<std::string> placeLinkedCameras(Trial& trial, const RecordingSource& annotations)
{
    std::vector<std::string> remarks;
    const std::string fileName = annotations.path.filename().string();
    const std::vector<LinkedMedium> media = annotations.data ? annotations.data->media : std::vector<LinkedMedium>();
    const VideoSource* first = nullptr;
    double firstOriginS = 0;
    for (VideoSource& video : trial.videos) {
        const auto originS = originIn(media, video);
        if (originS && !first) {
            first = &video;
            firstOriginS = *originS;
        } else if (originS && video.clock == ClockMap() && video.follows.empty() && !isMarkedOn(trial, video.id)) {
            const double laterS = firstOriginS - *originS;
            video.clock = {first->clock.toTrial(laterS), first->clock.rate};
            video.follows = first->id;
            remarks.push_back(say("By {}, {} starts {:.3f} s {} {}.", fileName, video.path.filename().string(),
                                  std::abs(laterS), laterS < 0 ? "before" : "after", first->path.filename().string()));
        }
    }
    if (!first && !media.empty() && !trial.videos.empty())
        remarks.push_back(say("{} was made on {}, which is not in this trial. Its marks are placed on {} instead.",
                              fileName, std::filesystem::path(media.front().path).filename().string(),
                              trial.videos.front().path.filename().string()));
    return remarks;
}

} // namespace fogscope
