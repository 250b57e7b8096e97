#pragma once

#include "core/model/study.h"

#include <optional>

/// Information parsed from a file's path within a study's folder. A "take" is one recorded run of a task: the sensor
/// files and videos that make up one trial.
namespace fogscope {

/// The words and numbers that tell one take from another, without those that name a device, a side or a camera.
/// "Videos/P01_walk_02_cam1.mp4" gives p, 1, walk, 2.
std::vector<std::string> takeWords(const std::filesystem::path& relative);

/// "SUB01", "sub-PD06", "pt3", or nothing.
std::string subjectInName(const std::filesystem::path& relative);

/// The visit, the medication (on or off) and the task, where the name gives them.
Conditions conditionsInName(const std::filesystem::path& relative);

/// The seconds since 1970 of a date and time such as 20240131_101500 in its name, in no zone.
std::optional<double> timeInName(const std::filesystem::path& file);

} // namespace fogscope
