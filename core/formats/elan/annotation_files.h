#pragma once

#include "core/model/event.h"
#include "core/model/recording.h"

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
    /// The same media, each with its own origin.
    std::vector<LinkedMedium> links;
    /// The names of its tiers. Files that share them are alike.
    std::vector<std::string> tiers;
    /// As in `Recording`.
    std::vector<ReaderSetting> settings;
    std::vector<std::string> changedReadings;

    void link(const LinkedMedium& medium);
};

/// Whether a file is an ELAN document, an export of ELAN or BORIS, or a table of events as FogScope exports
/// it. A file that cannot be opened is not.
bool isAnnotationFile(const std::filesystem::path& path);

/// Reads the contents of such a file. Throws Error with the place and cause, or Question if it holds several documents
/// and `options` does not name one.
AnnotationFile parseAnnotationFile(std::string bytes, const std::filesystem::path& path,
                                   const ReadOptions& options = {});

/// The sets of such a file. Throws Error with the place and cause.
std::vector<AnnotationSet> readAnnotationFile(const std::filesystem::path& path, std::vector<std::string>& warnings);

} // namespace fogscope
