#pragma once

#include "core/model/study.h"
#include "core/model/trial.h"

/// A study on disk: a folder with study.json. See docs/formats.md.
namespace fogscope {

inline constexpr const char* studyFile = "study.json";

/// The folder of the study that a path names: the folder itself, or its study.json.
std::optional<std::filesystem::path> asStudyFolder(const std::filesystem::path& path);

/// The nearest folder above a stored trial that is a study's.
std::optional<std::filesystem::path> studyFolderAbove(const std::filesystem::path& trialFolder);

/// Throws Error if it is damaged or from a newer version.
Study readStudy(const std::filesystem::path& folder);

/// Replaces study.json atomically. Throws Error.
void saveStudy(const Study& study);

/// Changes whenever study.json does.
std::string studyStamp(const std::filesystem::path& folder);

/// Converts events from trial time to the clock that the raters marked on, so that a change of sync moves them with the
/// raters' marks.
std::vector<Event> onRatersClock(const Trial& trial, std::vector<Event> events);

} // namespace fogscope
