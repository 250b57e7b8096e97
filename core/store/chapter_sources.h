#pragma once

#include "core/base/progress.h"
#include "core/model/trial.h"

/// Keeps a camera's chapters together as one video of a trial.
namespace fogscope {

/// Joins a file that has been read to the camera whose chapter it is, if there is one. Marks keep their times and their
/// frames: a camera that gains an earlier chapter gets a new id, and its old id goes on naming the file that had it.
bool joinToCamera(Trial& trial, VideoSource video);

/// The same, for a file that is read only if its name fits. Throws Error if it then cannot be read.
bool addChapter(Trial& trial, const std::filesystem::path& path, std::vector<std::string>& warnings,
                const Progress& progress);

/// Reads the later chapters of a video whose first file has just been read. A missing one is looked for beside the
/// first. If one cannot be read, it throws Error and leaves the video with no frames.
void loadChapters(VideoSource& video, std::vector<std::string>& warnings, const Progress& progress);

/// Takes over what was read of `loaded`'s later chapters, if they are the video's and have not changed since.
bool takeOverChapters(VideoSource& video, const VideoSource& loaded);

/// `relinkSource` for any file of a video with chapters. Returns false if the id names no such file.
bool relinkChapter(Trial& trial, const std::string& sourceId, const std::filesystem::path& path,
                   std::vector<std::string>& warnings, const Progress& progress);

/// The id of the missing file with these contents in a video with chapters, or nothing.
std::string missingChapterLike(const VideoSource& video, const std::filesystem::path& path);

} // namespace fogscope
