#pragma once

#include "core/io/spill.h"
#include "core/model/progress.h"
#include "core/model/recording.h"

#include <filesystem>

/// Large recordings, kept on disk as plain numbers and mapped into memory. The cache is safe to delete at any time, and
/// no fault of it is an error: the recording is then read again, or stays in memory. See docs/install.md.
namespace fogscope {

/// FOGSCOPE_CACHE, or else the user's cache folder. Empty if it is "off".
std::filesystem::path cacheFolder();
/// Whether it is there now. It holds copies of people's data, so it is made the user's alone.
bool makeCacheFolder();

struct CachedRecording {
    Recording recording;
    /// Of the source file.
    std::string hash;
};

/// Names a file as it is now, read in this way. Empty for one that is too small to be worth keeping.
std::string cacheKey(const std::filesystem::path& file, const ReadOptions& options);
std::optional<CachedRecording> readCached(const std::string& key);
/// Makes room by deleting what was used longest ago. Throws only Cancelled.
void writeCached(const std::string& key, const CachedRecording& entry, const Progress& progress = {});

} // namespace fogscope
