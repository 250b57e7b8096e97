#pragma once

#include "core/model/samples.h"

#include <cstdio>

/// Columns too long for memory, which go to the cache's disk as they are read.
namespace fogscope {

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
    /// Has no name unless the cache takes it, and so goes with the program however that ends.
    std::shared_ptr<std::FILE> m_file;
};

/// The file that a SampleWriter filled with just these numbers, or null.
std::shared_ptr<std::FILE> spillFileOf(const Samples& samples);

} // namespace fogscope
