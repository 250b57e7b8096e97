#pragma once

#include "core/base/cache_folder.h"
#include "core/base/progress.h"
#include "core/formats/spill.h"
#include "core/model/recording.h"

#include <filesystem>

/// Large recordings, kept on disk as plain numbers and mapped into memory. The cache is safe to delete at any time, and
/// no fault of it is an error: the recording is then read again, or stays in memory. See docs/install.md.
namespace fogscope {

struct CachedRecording {
    Recording recording;
    /// Of the source file.
    std::string hash;
};

class Reader;

/// A file's path, size and time of change, as one text.
std::string fileStamp(const std::filesystem::path& file);

/// Identifies a file as it is now, read with these options. Empty for one that is too small to be worth caching.
std::string cacheKey(const std::filesystem::path& file, const ReadOptions& options);
/// The same for one reader, as it is built now. Trials are cached under this key.
std::string cacheKey(const Reader& reader, const std::filesystem::path& file, const ReadOptions& options);
std::optional<CachedRecording> readCached(const std::string& key);
/// Makes room by deleting what was used longest ago. Throws only Cancelled.
void writeCached(const std::string& key, const CachedRecording& entry, const Progress& progress = {});

} // namespace fogscope
