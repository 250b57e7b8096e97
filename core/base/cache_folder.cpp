#include "core/base/cache_folder.h"

#include "core/base/platform.h"

#include <cstdlib>

namespace fogscope {

std::filesystem::path cacheFolder()
{
    const char* given = std::getenv("FOGSCOPE_CACHE");
    return !given || *given == 0 ? platform::userCacheFolder() : std::string_view(given) == "off" ? "" : given;
}

bool makeCacheFolder()
{
    std::error_code error;
    if (!cacheFolder().empty() && std::filesystem::create_directories(cacheFolder(), error))
        std::filesystem::permissions(cacheFolder(), std::filesystem::perms::owner_all, error);
    return std::filesystem::is_directory(cacheFolder(), error);
}

} // namespace fogscope
