#pragma once

#include "core/base/progress.h"

#include <bit>
#include <cstdint>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <optional>
#include <string>

namespace fogscope::device {

/// The little-endian number at an offset. The caller has checked that `bytes` holds all of it.
template <typename Number>
Number littleEndian(std::string_view bytes, std::size_t offset)
{
    static_assert(std::endian::native == std::endian::little);
    Number number{};
    std::memcpy(&number, bytes.data() + offset, sizeof number);
    return number;
}

/// The two's complement number in the lowest `bits` of a word, for `bits` up to 16.
inline int signedBits(std::uint32_t word, unsigned bits)
{
    const std::uint32_t sign = 1U << (bits - 1);
    return int(word & (sign - 1)) - int(word & sign);
}

/// Reads a file at any offset, through a buffer. Every failure throws Error.
class SeekableFile {
public:
    explicit SeekableFile(const std::filesystem::path& path);

    std::size_t size() const { return m_size; }
    /// `count` bytes, or fewer at the end of the file. The view is valid until the next call.
    std::string_view read(std::size_t offset, std::size_t count);
    /// The first offset from `offset` on at which a short text occurs.
    std::optional<std::size_t> find(std::string_view text, std::size_t offset, const Progress& progress);

private:
    std::string m_name;
    std::size_t m_size;
    std::ifstream m_file;
    std::string m_buffer;
    std::size_t m_bufferOffset = 0;
};

} // namespace fogscope::device
