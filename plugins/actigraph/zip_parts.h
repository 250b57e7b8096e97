#pragma once

#include "core/formats/device/bytes.h"

#include <map>
#include <memory>

struct z_stream_s;

/// Reads a zip archive by the header before each part. Unlike libzip it needs no index at the end, so it reads an
/// archive that was cut short.
namespace fogscope::gt3x {

struct ZipPart {
    std::size_t offset = 0;
    /// No more than the file holds.
    std::size_t packedBytes = 0;
    /// As stated, or else the most that the part can hold.
    std::size_t unpackedBytes = 0;
    std::uint32_t checksum = 0;
    bool isDeflated = false;
    /// False if it is encrypted, or packed by another method.
    bool isReadable = true;
    bool isWhole = true;
};

struct ZipContents {
    /// By name, without folders.
    std::map<std::string, ZipPart> parts;
    /// Whether the parts are followed by the archive's index.
    bool isWhole = false;
};

ZipContents listZip(device::SeekableFile& file, const Progress& progress);

/// Unpacks one part, a piece at a time.
class PartReader {
public:
    /// `file` must outlive it. Throws Error if the part cannot be unpacked.
    PartReader(device::SeekableFile& file, const ZipPart& part, const std::string& fileName);

    /// The next `count` bytes, or fewer at the end. The view is valid until the next call.
    std::string_view peek(std::size_t count);
    /// Moves past bytes that `peek` gave.
    void skip(std::size_t count);

    std::size_t position() const { return m_position; }
    double fractionRead() const { return double(m_packedRead) / double(m_part.packedBytes + 1); }
    /// After the last byte: whether a whole part failed to unpack or to match its checksum.
    bool isDamaged() const { return m_part.isWhole && m_checksum != m_part.checksum; }

private:
    void unpackMore();

    device::SeekableFile& m_file;
    ZipPart m_part;
    std::shared_ptr<z_stream_s> m_inflater;
    std::string m_buffer;
    std::size_t m_skipped = 0;
    std::size_t m_position = 0;
    std::size_t m_packedRead = 0;
    std::uint32_t m_checksum = 0;
    bool m_ended = false;
};

} // namespace fogscope::gt3x
