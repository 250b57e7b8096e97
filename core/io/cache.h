#pragma once

#include "core/model/progress.h"
#include "core/model/recording.h"

#include <filesystem>

/// Large recordings, kept on disk as plain numbers and mapped into memory. The cache is safe to delete at any time, and
/// no fault of it is an error: the recording is then read again, or stays in memory. See docs/formats.md.
namespace fogscope {

/// FOGSCOPE_CACHE, or else the user's cache folder. Empty if it is "off".
std::filesystem::path cacheFolder();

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

/// Whether a recording of this many numbers should go to the disk as it is read.
bool shouldSpill(double numbers);

/// Collects a column of numbers whose length is not known. With `spills`, all but its last piece waits on disk.
class SampleWriter {
public:
    explicit SampleWriter(bool spills = false) : m_spills(spills) {}
    SampleWriter(SampleWriter&&) noexcept = default;
    SampleWriter& operator=(SampleWriter&&) noexcept = default;
    ~SampleWriter() = default;

    void push(double value)
    {
        if (m_piece.size() == pieceSize && m_spills)
            spill();
        m_piece.push_back(value);
    }
    std::size_t size() const { return m_spilled + m_piece.size(); }
    /// Throws Error if what was spilled has been lost.
    Samples finish();

private:
    static constexpr std::size_t pieceSize = 1 << 17;

    void spill();

    bool m_spills;
    std::vector<double> m_piece;
    std::size_t m_spilled = 0;
    /// Has no name on the disk, and so goes with the program however that ends.
    std::shared_ptr<std::FILE> m_file;
};

} // namespace fogscope
