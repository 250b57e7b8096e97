#include "core/io/platform.h"

#include <fcntl.h>
#include <iconv.h>
#include <unistd.h>

namespace fogscope::platform {

void syncToDisk(const std::filesystem::path& path)
{
    const int file = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
    // Some network file systems cannot sync a folder, and say so with EINVAL.
    const int error = file < 0 || (::fsync(file) != 0 && errno != EINVAL) ? errno : 0;
    if (file >= 0)
        ::close(file);
    if (error != 0)
        throw std::system_error(error, std::generic_category());
}

bool isWritableFolder(const std::filesystem::path& folder)
{
    using std::filesystem::perms;
    std::error_code error;
    const auto status = std::filesystem::status(folder, error);
    const perms writeBits = status.permissions() & (perms::owner_write | perms::group_write | perms::others_write);
    return std::filesystem::is_directory(status) && writeBits != perms::none && ::access(folder.c_str(), W_OK) == 0;
}

std::optional<std::string> toUtf8(std::string_view bytes, const char* encoding)
{
    iconv_t converter = ::iconv_open("UTF-8", encoding);
    if (reinterpret_cast<std::intptr_t>(converter) == -1)
        return std::nullopt;
    std::string text(3 * bytes.size(), '\0');
    char* in = const_cast<char*>(bytes.data());
    char* out = text.data();
    std::size_t inLeft = bytes.size();
    std::size_t outLeft = text.size();
    // EINVAL is a character cut off by the end, as in a file's first few kilobytes.
    const bool valid = ::iconv(converter, &in, &inLeft, &out, &outLeft) != std::size_t(-1) || errno == EINVAL;
    ::iconv_close(converter);
    text.resize(text.size() - outLeft);
    return valid ? std::optional(std::move(text)) : std::nullopt;
}

} // namespace fogscope::platform
