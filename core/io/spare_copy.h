#pragma once

#include "core/io/json.h"

#include <filesystem>

/// A second copy of each stored file, in a hidden folder beside it, to recover from when the first is damaged.
namespace fogscope {

/// Replaces the file, and then its copy. Throws Error only if the file itself cannot be written.
void replaceWithSpare(const std::filesystem::path& file, std::string_view contents);

/// Gives `parse` the file's JSON or, if that is damaged, its copy's, with a warning. The damaged file is then kept
/// beside the copy. Throws Error if both are damaged, and for a file from a newer version. `name` is the file's in
/// messages.
void parseOrRecover(const std::filesystem::path& file, const std::string& name, std::string_view format,
                    int newestVersion, const std::function<void(const Json&)>& parse,
                    std::vector<std::string>& warnings);

} // namespace fogscope
