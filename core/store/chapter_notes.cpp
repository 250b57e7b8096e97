#include "core/store/chapter_notes.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/video/chapters.h"

#include <algorithm>

namespace fogscope {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> unopenedChapters(const Trial& trial, const fs::path& file)
{
    std::vector<std::string> names;
    const auto sources = trial.sources();
    std::error_code error;
    for (fs::directory_iterator entry(file.parent_path(), error); !error && entry != fs::directory_iterator();
         entry.increment(error)) {
        const auto isIt = [&](const Source* source) { return isSameFile(source->path, entry->path()); };
        if (areChapters(file, entry->path()) && std::ranges::none_of(sources, isIt))
            names.push_back(displayName(entry->path()));
    }
    std::ranges::sort(names);
    return names;
}

/// For two cameras that are named as chapters of one video, with none of the trial's between them.
std::string whyNotJoined(const VideoSource& earlier, const VideoSource& later)
{
    const VideoIndex& last = *chaptersOf(earlier.index).back().index;
    const std::string first = displayName(last.path);
    const std::string second = displayName(later.path);
    if (!mayBeNextChapter(last.path, later.path))
        return say("A chapter is missing between {} and {}, so they are not joined, and show as two cameras. Add it, "
                   "or sync each of them.",
                   first, second);
    if (!isNextChapter(last, *chaptersOf(later.index).front().index))
        return say("{} and {} are named as chapters of one video, but differ in picture, rate or sound. They show as "
                   "two cameras.",
                   first, second);
    return say("{} and {} are chapters of one video. This trial keeps them as two cameras, so that its marks stay "
               "where they are. To join them, remove the second camera and add its file again.",
               first, second);
}

} // namespace

std::vector<std::string> joinedChapterNotes(const Trial& trial)
{
    std::vector<std::string> notes;
    for (const VideoSource& video : trial.videos) {
        std::vector<std::string> names{displayName(video.path)};
        for (const Source& chapter : video.chapters)
            names.push_back(displayName(chapter.path));
        if (names.size() > 1)
            notes.push_back(say("{} are chapters of one video, and were joined end to end.", joined(names, ", ")));
    }
    return notes;
}

std::vector<std::string> looseChapterNotes(const Trial& trial)
{
    std::vector<std::pair<ChapterName, const VideoSource*>> cameras;
    for (const VideoSource& video : trial.videos) {
        if (const auto name = chapterNameOf(video.path); name && video.index)
            cameras.emplace_back(*name, &video);
    }
    std::ranges::sort(cameras, {}, [](const auto& each) { return std::tie(each.first.video, each.first.number); });
    std::vector<std::string> notes;
    for (std::size_t i = 0; i < cameras.size(); ++i) {
        const VideoSource& video = *cameras[i].second;
        if (i > 0 && cameras[i - 1].first.video == cameras[i].first.video)
            notes.push_back(whyNotJoined(*cameras[i - 1].second, video));
        else if (const auto names = unopenedChapters(trial, video.path); !names.empty())
            notes.push_back(say("{} is one chapter of a longer video. Add what lies unopened beside it: {}.",
                                displayName(video.path), joined(names, ", ")));
    }
    return notes;
}

void renewChapterNotes(const Trial& before, const Trial& trial, std::vector<std::string>& warnings)
{
    const std::vector<std::string> joinedBefore = joinedChapterNotes(before);
    const std::vector<std::string> joinedNow = joinedChapterNotes(trial);
    for (const std::string& note : looseChapterNotes(before))
        std::erase(warnings, note);
    for (const std::string& note : joinedBefore) {
        if (std::ranges::count(joinedNow, note) == 0)
            std::erase(warnings, note);
    }
    std::ranges::copy_if(joinedNow, std::back_inserter(warnings),
                         [&](const std::string& note) { return std::ranges::count(joinedBefore, note) == 0; });
    std::ranges::copy(looseChapterNotes(trial), std::back_inserter(warnings));
}

} // namespace fogscope
