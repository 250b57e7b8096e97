#include "core/video/chapters.h"

#include "core/base/files.h"
#include "core/base/text.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <regex>

namespace fogscope {
namespace {

namespace fs = std::filesystem;

std::optional<ChapterName> avchdNameOf(const fs::path& file)
{
    static const std::regex pattern(R"((\d{5})\.(mts|m2ts))");
    const std::string name = lowered(file.filename().string());
    std::smatch match;
    if (!std::regex_match(name, match, pattern))
        return std::nullopt;
    return ChapterName{absolutePath(file).parent_path().string(), std::stoi(match.str(1))};
}

bool areConsecutive(const std::optional<ChapterName>& earlier, const std::optional<ChapterName>& later)
{
    return earlier && later && earlier->video == later->video && later->number == earlier->number + 1;
}

double usualFrameS(const FrameTimes& frames)
{
    std::vector<double> steps{frames.endS - frames.startS[frames.size() - 1]};
    for (std::size_t i = 1; i < frames.size(); ++i)
        steps.push_back(frames.startS[i] - frames.startS[i - 1]);
    std::ranges::sort(steps);
    return steps[steps.size() / 2];
}

bool haveLikeStreams(const VideoIndex& a, const VideoIndex& b)
{
    const auto shape = [](const VideoIndex& video) {
        return std::tie(video.codec, video.storedWidth, video.storedHeight, video.pixelAspect, video.hasSound,
                        video.orientation.transposed, video.orientation.mirroredX, video.orientation.mirroredY);
    };
    // A last chapter of one frame has no rate.
    return shape(a) == shape(b) &&
           (b.frames.size() == 1 || std::abs(usualFrameS(a.frames) / usualFrameS(b.frames) - 1) < 0.035);
}

} // namespace

std::optional<ChapterName> chapterNameOf(const fs::path& file)
{
    static const std::regex gopro(R"((|.*[^a-z0-9])(gh|gx|gp|go)(\d\d|pr)(\d{4}[^a-z0-9].*))");
    static const std::regex dji(R"((|.*[^a-z0-9])(dji_\d{4}_)(\d{3})([^a-z0-9].*))");
    const std::string name = lowered(file.filename().string());
    std::smatch match;
    if (!hasVideoName(file) || (!std::regex_match(name, match, gopro) && !std::regex_match(name, match, dji)))
        return std::nullopt;
    // GOPR0042 comes before GP010042.
    const bool isGopr = match.str(2) == "go";
    if (isGopr != (match.str(3) == "pr"))
        return std::nullopt;
    const std::string video = match.str(1) + (isGopr ? "gp" : match.str(2)) + match.str(4);
    return ChapterName{(absolutePath(file).parent_path() / video).string(), isGopr ? 0 : std::stoi(match.str(3))};
}

bool areChapters(const fs::path& a, const fs::path& b)
{
    const auto first = chapterNameOf(a);
    const auto second = first ? chapterNameOf(b) : std::nullopt;
    return first && second && first->video == second->video;
}

fs::path firstChapterAmong(const std::vector<fs::path>& files, fs::path file)
{
    std::optional<ChapterName> first = chapterNameOf(file);
    for (std::size_t i = 0; first && i < files.size(); ++i) {
        if (auto name = chapterNameOf(files[i]); name && name->video == first->video && name->number < first->number) {
            first = std::move(name);
            file = files[i];
        }
    }
    return file;
}

std::vector<fs::path> inChapterOrder(std::vector<fs::path> files)
{
    std::map<std::string, std::vector<std::size_t>> places;
    std::map<std::string, std::multimap<int, fs::path>> videos;
    for (std::size_t i = 0; i < files.size(); ++i) {
        const auto chapter = chapterNameOf(files[i]);
        if (const auto name = chapter ? chapter : avchdNameOf(files[i])) {
            places[name->video].push_back(i);
            videos[name->video].emplace(name->number, files[i]);
        }
    }
    for (const auto& [video, chapters] : videos) {
        auto place = places[video].begin();
        for (const auto& chapter : chapters)
            files[*place++] = chapter.second;
    }
    return files;
}

bool mayBeNextChapter(const fs::path& earlier, const fs::path& later)
{
    return areConsecutive(chapterNameOf(earlier), chapterNameOf(later)) ||
           areConsecutive(avchdNameOf(earlier), avchdNameOf(later));
}

bool isNextChapter(const VideoIndex& earlier, const VideoIndex& later)
{
    const double pauseS = later.firstFrameS - earlier.firstFrameS - earlier.frames.endS;
    return mayBeNextChapter(earlier.path, later.path) && haveLikeStreams(earlier, later) &&
           (chapterNameOf(earlier.path) || std::abs(pauseS) < usualFrameS(earlier.frames) / 2);
}

std::vector<VideoIndex::Chapter> chaptersOf(const std::shared_ptr<const VideoIndex>& video)
{
    return video->chapters.empty() ? std::vector<VideoIndex::Chapter>{{video}} : video->chapters;
}

std::shared_ptr<const VideoIndex> joinChapters(const std::vector<std::shared_ptr<const VideoIndex>>& videos)
{
    auto whole = std::make_shared<VideoIndex>(*videos.at(0));
    whole->frameOfTag = {};
    whole->tagOfFingerprint = {};
    whole->chapters = chaptersOf(videos[0]);
    std::vector<double> startS(whole->frames.startS.begin(), whole->frames.startS.end());
    for (std::size_t i = 1; i < videos.size(); ++i) {
        for (const VideoIndex::Chapter& chapter : chaptersOf(videos[i])) {
            const VideoIndex& file = *chapter.index;
            whole->chapters.push_back({chapter.index, startS.size(), whole->frames.endS});
            for (const VideoIndex::Keyframe& key : file.keyframes)
                whole->keyframes.push_back({key.tag, key.seekTimestamp, key.firstFrame + startS.size()});
            for (const double timeS : file.frames.startS)
                startS.push_back(whole->frames.endS + timeS);
            whole->frames.endS += file.frames.endS;
            whole->hasSound = whole->hasSound || file.hasSound;
            whole->warnings.insert(whole->warnings.end(), file.warnings.begin(), file.warnings.end());
        }
    }
    whole->frames.startS = std::move(startS);
    return whole;
}

} // namespace fogscope
