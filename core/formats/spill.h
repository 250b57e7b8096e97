#pragma once

#include "core/base/samples.h"

#include <cstdio>

/// Columns too long for memory, which are written to the cache folder as they are read.
namespace fogscope {

/// Whether a recording of this many numbers should go to the disk as it is read.
bool shouldSpill(double numbers);

/// Collects a column of numbers of unknown length. With `spills`, all but the last piece is kept on disk.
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
    /// The file has no name unless the cache adopts it, so it is deleted however the program ends.
    std::shared_ptr<std::FILE> m_file;
};

/// The file to which a SampleWriter wrote exactly these samples, or null.
std::shared_ptr<std::FILE> spillFileOf(const Samples& samples);

} // namespace fogscope
