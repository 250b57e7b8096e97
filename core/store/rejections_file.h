#pragma once

#include "core/model/event.h"

#include <filesystem>

/// The suggestions that a rater has rejected, in a file of their own in reviews/ of the trial's folder. Only the label,
/// the time and the clock of each are kept.
namespace fogscope {

/// None if there is no file. Throws Error if it is damaged or newer.
std::vector<Event> readRejections(const std::filesystem::path& trialFolder, const std::string& rater);
/// Throws Error.
void writeRejections(const std::filesystem::path& trialFolder, const std::string& rater,
                     const std::vector<Event>& rejections);

} // namespace fogscope
