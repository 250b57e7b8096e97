#pragma once

#include "core/model/trial.h"

/// A trial on disk: a folder with trial.json and one file for each rater in raters/. See docs/formats.md.
namespace fogscope {

inline constexpr const char* trialFolderExtension = ".fogscope";

/// The folder of the trial that a path names: the folder itself, or its trial.json.
std::optional<std::filesystem::path> asTrialFolder(const std::filesystem::path& path);

/// Whether a stored trial has this file as a source, or has a missing source with the same contents, as after a rename.
/// `part` must match too, for a file that has parts. An unreadable trial counts if it is named after the file.
bool trialUsesSource(const std::filesystem::path& folder, const std::filesystem::path& source,
                     const std::string& part = {});

/// The folder of the trial that is stored beside a source file and uses it, if there is one.
std::optional<std::filesystem::path> findTrialFolder(const std::filesystem::path& source, const std::string& part = {});

/// An unused path in `parent` for a trial that is not stored yet.
std::filesystem::path newTrialFolder(const std::filesystem::path& parent, const std::string& trialName);

/// Reads a trial's description and marks, but not its sources. Throws Error, and changes nothing, if any file of it is
/// from a newer version, or is damaged and has no good spare copy.
Trial readTrial(const std::filesystem::path& folder, std::vector<std::string>& warnings);

/// Writes trial.json atomically, creating the folder if necessary. Throws Error.
void saveTrial(const Trial& trial, const std::filesystem::path& folder);

/// Changes whenever trial.json does.
std::string trialStamp(const std::filesystem::path& folder);

/// Changes whenever a rater's file is written, by any program. Empty if there is no such file.
std::string annotationStamp(const std::string& rater, const std::filesystem::path& folder);

/// A hidden file in a stored trial, for a window to lock while a rater has the trial open in it.
std::filesystem::path presenceFile(const std::string& rater, const std::filesystem::path& folder);

/// Writes one rater's file in a stored trial atomically, and syncs it to disk. Returns the file's new stamp. Throws
/// Error.
std::string saveAnnotationSet(const AnnotationSet& set, const std::filesystem::path& folder);

} // namespace fogscope
