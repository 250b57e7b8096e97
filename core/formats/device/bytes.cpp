#include "core/formats/device/bytes.h"

#include "core/base/error.h"
#include "core/base/files.h"

#include <algorithm>

namespace fogscope::device {

SeekableFile::SeekableFile(const std::filesystem::path& path)
    : m_name(displayName(path)), m_size(InputFile(path).size()), m_file(path, std::ios::binary)
{
}

std::string_view SeekableFile::read(std::size_t offset, std::size_t count)
{
    if (offset >= m_size)
        return {};
    count = std::min(count, m_size - offset);
    if (offset < m_bufferOffset || offset + count > m_bufferOffset + m_buffer.size()) {
        m_buffer.resize(std::min(std::max<std::size_t>(count, 1 << 18), m_size - offset));
        m_bufferOffset = offset;
        if (!m_file.seekg(std::streamoff(offset)).read(m_buffer.data(), std::streamsize(m_buffer.size())))
            fail("{} cannot be read at byte {}.", m_name, offset);
    }
    return std::string_view(m_buffer).substr(offset - m_bufferOffset, count);
}

std::optional<std::size_t> SeekableFile::find(std::string_view text, std::size_t offset, const Progress& progress)
{
    constexpr std::size_t step = 1 << 12;
    for (; offset < m_size; offset += step) {
        progress.check();
        if (const std::size_t at = read(offset, step + text.size()).find(text); at != std::string_view::npos)
            return offset + at;
    }
    return std::nullopt;
}

} // namespace fogscope::device
