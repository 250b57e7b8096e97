#pragma once

#include <filesystem>
#include <optional>
#include <string>

/// The calls that are not standard C++. They are all POSIX.
namespace fogscope::platform {

/// Returns once a file's or folder's contents are on the disk. Throws std::system_error.
void syncToDisk(const std::filesystem::path& path);

/// Whether files can be made in a folder. One that nobody may write to counts as read-only for root too.
bool isWritableFolder(const std::filesystem::path& folder);

/// Text in an encoding such as "UTF-16LE", as UTF-8. Nothing if it is not valid in that encoding.
std::optional<std::string> toUtf8(std::string_view bytes, const char* encoding);

} // namespace fogscope::platform
