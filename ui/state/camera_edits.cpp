#include "ui/state/camera_edits.h"

#include "core/base/files.h"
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

bool hasMarksOn(const Trial& trial, const std::string& clock)
{
    return std::ranges::any_of(trial.annotationSets, [&](const AnnotationSet& set) {
        return std::ranges::count(set.events, clock, &Event::clock) > 0;
    });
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
        if (std::ranges::count(changed.videos, video.hash, &Source::hash) > 0)
            fail("{} is already one of this trial's cameras. Nothing was added.", displayName(video.path));
        if (changed.videos.size() == maxCameras)
            fail("A trial has at most {} cameras. Nothing was added.", maxCameras);
        for (int n = 1; video.id.empty() || std::ranges::count(changed.videos, video.id, &Source::id) > 0; ++n)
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
    if (hasMarksOn(changed, id) ||
        (!document.folder().empty() && hasMarksOn(readTrial(document.folder(), warnings), id)))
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
    const auto take = [&](auto& sources, const auto& read, auto takeContents) {
        for (auto& source : sources) {
            const auto found = std::ranges::find(read, source.id, &Source::id);
            if (found == read.end() || std::ranges::count(sourceIds, source.id) == 0)
                continue;
            source.path = found->path;
            source.hash = source.linkedHash = found->hash;
            source.readBy = found->readBy;
            takeContents(source, *found);
            differs = true;
        }
    };
    take(changed.recordings, relinked.recordings, [](auto& source, const auto& found) { source = found; });
    take(changed.videos, relinked.videos, [](auto& source, const auto& found) {
        source.index = found.index;
        source.frames = found.frames;
    });
    if (differs)
        document.undoStack().push(new ReplaceSources(document, Document::tr("relink"), changed));
}

} // namespace fogscope::ui
