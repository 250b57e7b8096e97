#include "plugins/actigraph/zip_parts.h"

#include "core/base/error.h"
#include "core/formats/limits.h"

#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>

namespace fogscope::gt3x {
namespace {

using device::littleEndian;

constexpr std::size_t localHeaderBytes = 30;
constexpr std::size_t mostDeflateRatio = 1032;

/// Sizes of 4 GiB and more are in an extra field.
void readZip64Sizes(std::string_view extra, ZipPart& part)
{
    while (extra.size() >= 20) {
        if (littleEndian<std::uint16_t>(extra, 0) == 1) {
            part.unpackedBytes = littleEndian<std::uint64_t>(extra, 4);
            part.packedBytes = littleEndian<std::uint64_t>(extra, 12);
            return;
        }
        extra.remove_prefix(std::min<std::size_t>(extra.size(), 4 + littleEndian<std::uint16_t>(extra, 2)));
    }
}

/// For a part whose sizes follow its data. Returns where the next part starts.
std::size_t readDescriptor(device::SeekableFile& file, ZipPart& part, const Progress& progress)
{
    part.unpackedBytes = part.packedBytes = std::string::npos;
    for (auto at = file.find("PK\7\10", part.offset, progress); at; at = file.find("PK\7\10", *at + 1, progress)) {
        const std::string_view bytes = file.read(*at, 26);
        if (bytes.size() < 16 || littleEndian<std::uint32_t>(bytes, 8) != std::uint32_t(*at - part.offset))
            continue;
        part.checksum = littleEndian<std::uint32_t>(bytes, 4);
        part.packedBytes = *at - part.offset;
        const bool isZip64 = bytes.size() == 26 && bytes.ends_with("PK") && !bytes.substr(16).starts_with("PK");
        part.unpackedBytes = isZip64 ? littleEndian<std::uint64_t>(bytes, 16) : littleEndian<std::uint32_t>(bytes, 12);
        return *at + (isZip64 ? 24 : 16);
    }
    return file.size();
}

} // namespace

ZipContents listZip(device::SeekableFile& file, const Progress& progress)
{
    ZipContents contents;
    for (std::size_t offset = 0; contents.parts.size() < limits::columns;) {
        progress.check();
        const std::string header(file.read(offset, localHeaderBytes));
        contents.isWhole = header.starts_with("PK\1\2");
        if (header.size() < localHeaderBytes || !header.starts_with("PK\3\4"))
            break;
        const unsigned flags = littleEndian<std::uint16_t>(header, 6);
        const unsigned method = littleEndian<std::uint16_t>(header, 8);
        const std::size_t nameBytes = littleEndian<std::uint16_t>(header, 26);
        const std::size_t extraBytes = littleEndian<std::uint16_t>(header, 28);
        ZipPart part{.offset = offset + localHeaderBytes + nameBytes + extraBytes,
                     .packedBytes = littleEndian<std::uint32_t>(header, 18),
                     .unpackedBytes = littleEndian<std::uint32_t>(header, 22),
                     .checksum = littleEndian<std::uint32_t>(header, 14),
                     .isDeflated = method == Z_DEFLATED,
                     .isReadable = (flags & 1) == 0 && (method == 0 || method == Z_DEFLATED)};
        if (part.offset > file.size())
            break;
        const std::string name(file.read(offset + localHeaderBytes, nameBytes));
        if (part.packedBytes == 0xFFFFFFFF || part.unpackedBytes == 0xFFFFFFFF)
            readZip64Sizes(file.read(part.offset - extraBytes, extraBytes), part);
        const std::size_t heldBytes = file.size() - part.offset;
        offset = (flags & 8) != 0 ? readDescriptor(file, part, progress)
                                  : part.offset + std::min(part.packedBytes, heldBytes);
        part.isWhole = part.packedBytes <= heldBytes;
        part.packedBytes = std::min(part.packedBytes, heldBytes);
        part.unpackedBytes =
            part.isDeflated ? std::min(part.unpackedBytes, mostDeflateRatio * part.packedBytes) : part.packedBytes;
        contents.parts.emplace(name.substr(name.find_last_of("/\\") + 1), part);
    }
    return contents;
}

PartReader::PartReader(device::SeekableFile& file, const ZipPart& part, const std::string& fileName)
    : m_file(file), m_part(part)
{
    if (!part.isReadable)
        fail("{} is encrypted, or compressed in a way that ActiLife does not use.", fileName);
    if (!part.isDeflated)
        return;
    // Samples deflate to about half, so a long recording may pass the usual limit.
    const std::size_t limit = std::max(limits::unpackedBytes, 10 * part.packedBytes);
    if (part.isWhole && part.unpackedBytes > limit)
        fail("{} unpacks to more than {} MiB, which is the limit.", fileName, limit >> 20);
    m_part.unpackedBytes = std::min(part.unpackedBytes, limit);
    m_inflater.reset(new z_stream(), [](z_stream* stream) {
        inflateEnd(stream);
        delete stream;
    });
    if (inflateInit2(m_inflater.get(), -MAX_WBITS) != Z_OK)
        throw std::bad_alloc();
}

void PartReader::unpackMore()
{
    constexpr std::size_t pieceBytes = 1 << 16;
    const std::string_view packed =
        m_file.read(m_part.offset + m_packedRead, std::min(pieceBytes, m_part.packedBytes - m_packedRead));
    m_buffer.erase(0, m_skipped);
    m_skipped = 0;
    const std::size_t before = m_buffer.size();
    if (m_inflater) {
        m_buffer.resize(before + pieceBytes);
        m_inflater->next_in = reinterpret_cast<const Bytef*>(packed.data());
        m_inflater->avail_in = uInt(packed.size());
        m_inflater->next_out = reinterpret_cast<Bytef*>(m_buffer.data() + before);
        m_inflater->avail_out = pieceBytes;
        m_ended = inflate(m_inflater.get(), Z_NO_FLUSH) != Z_OK || m_inflater->total_out > m_part.unpackedBytes;
        m_buffer.erase(m_buffer.size() - m_inflater->avail_out);
        m_packedRead += packed.size() - m_inflater->avail_in;
    } else {
        m_buffer += packed;
        m_packedRead += packed.size();
        m_ended = packed.empty();
    }
    m_checksum = std::uint32_t(
        crc32(m_checksum, reinterpret_cast<const Bytef*>(m_buffer.data() + before), uInt(m_buffer.size() - before)));
}

std::string_view PartReader::peek(std::size_t count)
{
    while (!m_ended && m_buffer.size() - m_skipped < count)
        unpackMore();
    return std::string_view(m_buffer).substr(m_skipped, count);
}

void PartReader::skip(std::size_t count)
{
    m_skipped += count;
    m_position += count;
}

} // namespace fogscope::gt3x
