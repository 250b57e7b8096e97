#include "core/store/chapter_sources.h"

#include "core/base/error.h"
#include "core/base/files.h"
#include "core/store/cache.h"
#include "core/store/trial_loader.h"
#include "core/video/chapters.h"

#include <algorithm>

namespace fogscope {
namespace {

namespace fs = std::filesystem;

template <typename Video>
auto filesOfVideo(Video& video)
{
    std::vector<decltype(video.chapters.data())> files{&video};
    for (auto& chapter : video.chapters)
        files.push_back(&chapter);
    return files;
}

bool isGone(const Source& file)
{
    std::error_code ignored;
    return !fs::exists(file.path, ignored);
}

const std::string& expectedHash(const Source& file)
{
    return file.linkedHash.empty() ? file.hash : file.linkedHash;
}

/// Chapters are moved together.
void findGoneFilesIn(VideoSource& video, const fs::path& folder)
{
    for (Source* file : filesOfVideo(video)) {
        const Source beside{.path = folder / file->path.filename()};
        if (isGone(*file) && !isGone(beside) && hashFile(beside.path) == expectedHash(*file))
            file->path = beside.path;
    }
}

void setChapterIndex(VideoSource& video, const std::vector<std::shared_ptr<const VideoIndex>>& parts)
{
    video.index = joinChapters(parts);
    video.frames = video.index->frames;
    for (std::size_t i = 0; i < video.chapters.size(); ++i)
        video.chapters[i].clock = {video.index->chapters[i + 1].startS};
}

void appendVideo(VideoSource& video, const VideoSource& later)
{
    for (const Source* file : filesOfVideo(later))
        video.chapters.push_back(*file);
    setChapterIndex(video, {video.index, later.index});
}

bool goesOnIn(const VideoSource& earlier, const VideoSource& later)
{
    return earlier.index && later.index &&
           isNextChapter(*chaptersOf(earlier.index).back().index, *chaptersOf(later.index).front().index);
}

/// Whether anything relies on where a camera lies in trial time.
bool isPlaced(const Trial& trial, const VideoSource& video)
{
    return video.clock != ClockMap() || !video.follows.empty() ||
           std::ranges::count(trial.videos, video.id, &VideoSource::follows) > 0 ||
           std::ranges::any_of(trial.annotationSets, [](const AnnotationSet& set) { return !set.events.empty(); });
}

/// Labels from a file count from the start of the first camera, which must then stay where it is.
bool carriesImportedLabels(const Trial& trial, const VideoSource& video)
{
    return &video == trial.videos.data() && std::ranges::any_of(trial.recordings, [](const RecordingSource& source) {
        return source.data && source.data->onVideoClock;
    });
}

std::string unusedId(const Trial& trial, const std::string& kind)
{
    const auto sources = trial.sources();
    for (int n = 1;; ++n) {
        if (std::string id = kind + std::to_string(n); std::ranges::count(sources, id, &Source::id) == 0)
            return id;
    }
}

} // namespace

bool joinToCamera(Trial& trial, VideoSource video)
{
    auto& cameras = trial.videos;
    const auto before = std::ranges::find_if(cameras, [&](const auto& camera) { return goesOnIn(camera, video); });
    const auto after = std::ranges::find_if(
        cameras, [&](const auto& camera) { return goesOnIn(video, camera) && !carriesImportedLabels(trial, camera); });
    if (before != cameras.end()) {
        video.id = unusedId(trial, "chapter");
        appendVideo(*before, video);
        if (after != cameras.end() && !isPlaced(trial, *after)) {
            appendVideo(*before, *after);
            cameras.erase(after);
        }
        return true;
    }
    if (after == cameras.end())
        return false;
    video.id = unusedId(trial, "video");
    if (isPlaced(trial, *after))
        video.clock = {after->clock.toTrial(-video.frames.endS), after->clock.rate};
    video.turn = after->turn;
    video.follows = after->follows;
    for (VideoSource& camera : cameras)
        camera.follows = camera.follows == after->id ? video.id : camera.follows;
    appendVideo(video, *after);
    *after = std::move(video);
    return true;
}

bool addChapter(Trial& trial, const fs::path& path, std::vector<std::string>& warnings, const Progress& progress)
{
    const auto isNeighbour = [&](const VideoSource& camera) {
        return mayBeNextChapter(filesOfVideo(camera).back()->path, path) || mayBeNextChapter(path, camera.path);
    };
    std::vector<std::string> ofFile;
    if (std::ranges::none_of(trial.videos, isNeighbour) ||
        !joinToCamera(trial, readVideoSource(path, ofFile, progress)))
        return false;
    warnings.insert(warnings.end(), ofFile.begin(), ofFile.end());
    return true;
}

void loadChapters(VideoSource& video, std::vector<std::string>& warnings, const Progress& progress)
{
    if (video.chapters.empty())
        return;
    std::vector<std::shared_ptr<const VideoIndex>> parts{std::exchange(video.index, nullptr)};
    video.frames = {};
    findGoneFilesIn(video, video.path.parent_path());
    for (Source& chapter : video.chapters) {
        if (isGone(chapter))
            fail("{} is missing from {}. It is a chapter of {}, which cannot be shown without it.",
                 displayName(chapter.path), chapter.path.parent_path().string(), displayName(video.path));
        const VideoSource read =
            readVideoSource(chapter.path, warnings, progress.step(parts.size() - 1, video.chapters.size()));
        if (read.hash != expectedHash(chapter))
            warnings.push_back(say("{} has changed since it was added to the trial. Check the sync and the marks.",
                                   displayName(chapter.path)));
        chapter.hash = read.hash;
        chapter.fileStamp = read.fileStamp;
        parts.push_back(read.index);
    }
    setChapterIndex(video, parts);
}

bool takeOverChapters(VideoSource& video, const VideoSource& loaded)
{
    // One that has changed is read again, which gives its warning.
    const auto isUnchanged = [](const Source& own, const Source& read) {
        return own.id == read.id && read.fileStamp == fileStamp(own.path) && read.hash == expectedHash(own);
    };
    if (!std::ranges::equal(video.chapters, loaded.chapters, isUnchanged))
        return false;
    video.chapters = loaded.chapters;
    return true;
}

bool relinkChapter(Trial& trial, const std::string& sourceId, const fs::path& path, std::vector<std::string>& warnings,
                   const Progress& progress)
{
    for (VideoSource& camera : trial.videos) {
        VideoSource video = camera;
        const auto files = filesOfVideo(video);
        const auto found = std::ranges::find(files, sourceId, &Source::id);
        if (files.size() == 1 || found == files.end())
            continue;
        Source& file = **found;
        std::vector<std::string> repeated;
        const VideoSource read = readVideoSource(path, repeated, progress.part(0, 0.3));
        if (read.hash != expectedHash(file))
            warnings.push_back(say("{} is not the file that was synced and marked. The sync and the marks keep "
                                   "their times: check them, or undo.",
                                   displayName(path)));
        file.path = read.path;
        file.hash = file.linkedHash = read.hash;
        findGoneFilesIn(video, read.path.parent_path());
        video.index = nullptr;
        video.frames = {};
        if (const auto gone = std::ranges::find_if(files, [](const Source* each) { return isGone(*each); });
            gone != files.end()) {
            warnings.push_back(say("The chapter {} is still missing.", displayName((*gone)->path)));
        } else {
            const VideoSource first =
                &file == &video ? read : readVideoSource(video.path, repeated, progress.part(0.3, 0.5));
            video.index = first.index;
            video.hash = first.hash;
            video.fileStamp = first.fileStamp;
            warnings.insert(warnings.end(), first.index->warnings.begin(), first.index->warnings.end());
            loadChapters(video, warnings, progress.part(0.5, 1));
        }
        camera = std::move(video);
        return true;
    }
    return false;
}

std::string missingChapterLike(const VideoSource& video, const fs::path& path)
{
    if (video.chapters.empty() || video.index || !hasVideoName(path))
        return {};
    const std::string hash = hashFile(path);
    for (const Source* file : filesOfVideo(video)) {
        if (isGone(*file) && hash == expectedHash(*file))
            return file->id;
    }
    return {};
}

} // namespace fogscope
