#pragma once

#include <filesystem>

namespace fogscope {

/// The folder named by FOGSCOPE_CACHE, or else the user's cache folder. Empty if FOGSCOPE_CACHE is "off".
std::filesystem::path cacheFolder();
/// Creates the cache folder and returns whether it exists. It holds copies of personal data, so only the user may
/// access it.
bool makeCacheFolder();

} // namespace fogscope
