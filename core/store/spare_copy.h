#pragma once

#include "core/formats/json.h"

#include <filesystem>

/// A second copy of each stored file, in a hidden folder beside it, to recover from when the first is damaged.
namespace fogscope {

/// Replaces the file, and then its copy. Throws Error only if the file itself cannot be written.
void replaceWithSpare(const std::filesystem::path& file, std::string_view contents);

/// Passes the file's JSON to `parse`. If the file is damaged, uses the spare copy instead, adds a warning, and keeps
/// the damaged file beside the copy. Throws Error if both are damaged, or if the file is from a newer version. `name`
/// is the file's name in messages.
void parseOrRecover(const std::filesystem::path& file, const std::string& name, std::string_view format,
                    int newestVersion, const std::function<void(const Json&)>& parse,
                    std::vector<std::string>& warnings);

} // namespace fogscope
