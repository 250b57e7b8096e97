#pragma once

#include "core/model/event.h"

#include <filesystem>

namespace fogscope {

/// What an annotation file holds. Its times are on its own clock.
struct AnnotationFile {
    /// One set per rater, with events sorted and numbered. If the file names no rater, the file's name is used.
    std::vector<AnnotationSet> sets;
    /// Whether it came from ELAN, whose clock is the video's. FogScope's own table is in trial time.
    bool onVideoClock = false;
    /// The time in the first video at which the file's clock starts.
    double originS = 0;
    /// The linked video or audio files, as written in the file, with "/" between folders.
    std::vector<std::string> media;
    std::vector<std::string> warnings;
};

/// Whether a file is an ELAN document, one of ELAN's tab-separated exports, or a table of events as FogScope exports
/// it. A file that cannot be opened is not.
bool isAnnotationFile(const std::filesystem::path& path);

/// Reads the contents of such a file. Throws Error with the place and cause.
AnnotationFile parseAnnotationFile(std::string bytes, const std::filesystem::path& path);

/// The sets of such a file. Throws Error with the place and cause.
std::vector<AnnotationSet> readAnnotationFile(const std::filesystem::path& path, std::vector<std::string>& warnings);

} // namespace fogscope
