#include "ui/state/camera_edits.h"

#include "core/base/files.h"
#include "core/store/chapter_sources.h"
#include "core/store/trial_store.h"
#include "ui/state/commands.h"

#include <algorithm>

namespace fogscope::ui {
namespace {

void turnPicture(Document& document, const QString& text, PictureTurn turn)
{
    Trial changed = document.trial();
    changed.videos.at(document.camera()).turn = turn;
    document.undoStack().push(new ReplaceSources(document, text, changed));
}

bool hasMarksOn(const Trial& trial, const VideoSource& video)
{
    const auto isOnVideo = [&](const Event& event) {
        return event.clock == video.id || std::ranges::count(video.chapters, event.clock, &Source::id) > 0;
    };
    return std::ranges::any_of(trial.annotationSets,
                               [&](const AnnotationSet& set) { return std::ranges::any_of(set.events, isOnVideo); });
}

} // namespace

void setCameraClock(Document& document, const ClockMap& clock, const std::string& follows, bool continues)
{
    const VideoSource* video = document.video();
    if (!video || (video->clock == clock && video->follows == follows))
        return;
    Trial changed = document.trial();
    syncCamera(changed, document.camera(), clock, follows);
    document.undoStack().push(new ReplaceSources(document, Document::tr("change sync"), changed, continues));
}

void rotatePicture(Document& document, int quarters)
{
    turnPicture(document, Document::tr("rotate picture"), document.video()->turn.rotated(quarters));
}

void flipPicture(Document& document)
{
    turnPicture(document, Document::tr("flip picture"), document.video()->turn.flipped());
}

void addCameras(Document& document, std::vector<VideoSource> videos)
{
    Trial changed = document.trial();
    for (VideoSource& video : videos) {
        if (std::ranges::count(changed.sources(), video.hash, &Source::hash) > 0)
            fail("{} is already one of this trial's cameras. Nothing was added.", displayName(video.path));
        if (joinToCamera(changed, video))
            continue;
        if (changed.videos.size() == maxCameras)
            fail("A trial has at most {} cameras. Nothing was added.", maxCameras);
        for (int n = 1; video.id.empty() || std::ranges::count(changed.sources(), video.id, &Source::id) > 0; ++n)
            video.id = "video" + std::to_string(n);
        changed.videos.push_back(std::move(video));
    }
    document.undoStack().push(new ReplaceSources(document, Document::tr("add camera"), changed));
    document.setCamera(changed.videos.size() - 1);
}

void removeCamera(Document& document)
{
    Trial changed = document.trial();
    const std::string id = document.video()->id;
    // Another rater may have marked since the trial was opened.
    std::vector<std::string> warnings;
    if (hasMarksOn(changed, *document.video()) ||
        (!document.folder().empty() && hasMarksOn(readTrial(document.folder(), warnings), *document.video())))
        fail("Camera {} cannot be removed: marks were made on it, and keep their place by its frames.",
             document.camera() + 1);
    changed.videos.erase(changed.videos.begin() + std::ptrdiff_t(document.camera()));
    for (VideoSource& other : changed.videos) {
        if (other.follows == id)
            other.follows = document.video()->follows;
    }
    document.undoStack().push(new ReplaceSources(document, Document::tr("remove camera"), changed));
}

void takeRelinked(Document& document, const Trial& relinked, const std::vector<std::string>& sourceIds)
{
    Trial changed = document.trial();
    bool differs = false;
    for (RecordingSource& source : changed.recordings) {
        const auto found = std::ranges::find(relinked.recordings, source.id, &Source::id);
        if (found == relinked.recordings.end() || std::ranges::count(sourceIds, source.id) == 0)
            continue;
        // Its sync may have been changed while it was read.
        const ClockMap clock = source.clock;
        source = *found;
        source.clock = clock;
        differs = true;
    }
    for (VideoSource& video : changed.videos) {
        const auto found = std::ranges::find(relinked.videos, video.id, &Source::id);
        const auto isRelinked = [&](const Source& file) { return std::ranges::count(sourceIds, file.id) > 0; };
        if (found == relinked.videos.end() || (!isRelinked(video) && std::ranges::none_of(video.chapters, isRelinked)))
            continue;
        video.path = found->path;
        video.hash = found->hash;
        video.linkedHash = found->linkedHash;
        video.readBy = found->readBy;
        video.index = found->index;
        video.frames = found->frames;
        video.chapters = found->chapters;
        differs = true;
    }
    if (differs)
        document.undoStack().push(new ReplaceSources(document, Document::tr("relink"), changed));
}

} // namespace fogscope::ui
