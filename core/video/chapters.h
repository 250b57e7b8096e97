#pragma once

#include "core/video/video_index.h"

#include <optional>

/// A camera splits a long video into files, its chapters. These functions recognise them and join them.
namespace fogscope {

struct ChapterName {
    /// The same for all the chapters of one video. It includes the folder, as two cameras may use the same names.
    std::string video;
    int number = 0;
};

/// Set for names that a camera gives only to chapters: GoPro's GH020042, GX020042, GOPR0042 and GP010042, and DJI's
/// DJI_0042_002, with any words before or after. The file is not opened.
std::optional<ChapterName> chapterNameOf(const std::filesystem::path& file);

/// Whether two files are named as chapters of one video.
bool areChapters(const std::filesystem::path& a, const std::filesystem::path& b);

/// The lowest chapter of a file's video among some files, or else the file itself.
std::filesystem::path firstChapterAmong(const std::vector<std::filesystem::path>& files, std::filesystem::path file);

/// The same files, with each video's chapters in order in the places that they had.
std::vector<std::filesystem::path> inChapterOrder(std::vector<std::filesystem::path> files);

/// Whether the names allow that one file comes straight after another. That includes AVCHD's 00007.MTS and 00008.MTS,
/// which may as well be two takes.
bool mayBeNextChapter(const std::filesystem::path& earlier, const std::filesystem::path& later);

/// Whether one file comes straight after another: by their names, their streams and, for AVCHD, their timestamps.
bool isNextChapter(const VideoIndex& earlier, const VideoIndex& later);

/// The files that a video is made of. It is one, unless it was joined.
std::vector<VideoIndex::Chapter> chaptersOf(const std::shared_ptr<const VideoIndex>& video);

/// One video of several, end to end.
std::shared_ptr<const VideoIndex> joinChapters(const std::vector<std::shared_ptr<const VideoIndex>>& videos);

} // namespace fogscope
