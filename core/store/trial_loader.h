#pragma once

#include "core/formats/reader.h"
#include "core/model/trial.h"

namespace fogscope {

struct OpenedTrial {
    Trial trial;
    /// Where it is stored. Empty for a trial that is not stored yet.
    std::filesystem::path folder;
    /// Whether the trial now differs from its trial.json, as when a source was added.
    bool differsFromStored = false;
    /// The stamps of trial.json and of each rater's file when they were read.
    std::string stamp;
    std::map<std::string, std::string> annotationStamps;
    std::vector<std::string> warnings;
};

/// What the user has told us about files, by their absolute paths.
using Answers = std::map<std::filesystem::path, ReadOptions>;

/// Whether a file is a video, going by its name and then, if no reader knows it, by its contents.
bool isVideoFile(const Readers& readers, const std::filesystem::path& path);

/// Opens a stored trial with its sources. A source that is missing or changed gives a warning, and keeps its place.
OpenedTrial openStoredTrial(const Readers& readers, const std::filesystem::path& folder, const Progress& progress = {});

/// Reads the sources that a trial lists, with the same warnings. Where `loaded` holds a source whose file has not
/// changed, its samples or frames are shared and the file is not read again.
void loadSources(const Readers& readers, Trial& trial, const Trial& loaded, std::vector<std::string>& warnings,
                 const Progress& progress = {});

/// Reads recordings and videos into a trial, passing over those that it already has. A file with the contents of a
/// missing source takes its place. Throws Error or Question.
void addSources(const Readers& readers, OpenedTrial& opened, const std::vector<std::filesystem::path>& files,
                const Answers& answers = {}, const Progress& progress = {});

/// Opens any mix of recordings, videos, annotation files and folders of one take, and at most one stored trial, as one
/// trial.
OpenedTrial openTrial(const Readers& readers, const std::vector<std::filesystem::path>& paths,
                      const Answers& answers = {}, const Progress& progress = {});

/// Indexes a video and hashes it. Its id is left empty.
VideoSource readVideoSource(const std::filesystem::path& path, std::vector<std::string>& warnings,
                            const Progress& progress = {});

} // namespace fogscope
