#include "plugins/actigraph/gt3x_log.h"

namespace fogscope::gt3x {
namespace {

constexpr char recordSeparator = 0x1E;
constexpr std::size_t recordHeaderBytes = 8;

bool passesChecksum(std::string_view record)
{
    unsigned sum = 0;
    for (const char byte : record)
        sum ^= std::uint8_t(byte);
    return sum == 0xFF;
}

} // namespace

std::optional<Record> LogScanner::next()
{
    std::optional<std::size_t> lostAt;
    bool ranOut = false;
    for (std::string_view head; !(head = m_part.peek(recordHeaderBytes)).empty(); m_part.skip(1)) {
        if (head.front() == recordSeparator || m_part.position() % 4096 == 0)
            m_progress.report(m_part.fractionRead());
        // Zeros between records are padding.
        if (head.front() == 0)
            continue;
        if (head.front() != recordSeparator) {
            lostAt = lostAt.value_or(m_part.position());
            continue;
        }
        const std::size_t size = recordHeaderBytes + 1 +
                                 (head.size() < recordHeaderBytes ? 0 : device::littleEndian<std::uint16_t>(head, 6));
        const std::string_view bytes = m_part.peek(size + 1);
        // One in 256 stray separators passes the checksum, so after damage another record must follow.
        const bool isFollowed = bytes.size() <= size || bytes.back() == recordSeparator || bytes.back() == 0;
        const bool isPlausible = !lostAt || (isFollowed && size < 4096);
        if (bytes.size() >= size && isPlausible && passesChecksum(bytes.substr(0, size))) {
            if (lostAt)
                m_damage.add(*lostAt);
            m_part.skip(size);
            return Record{RecordType(bytes[1]), double(device::littleEndian<std::uint32_t>(bytes, 2)),
                          bytes.substr(recordHeaderBytes, size - recordHeaderBytes - 1)};
        }
        ranOut = lostAt ? ranOut : bytes.size() < size;
        lostAt = lostAt.value_or(m_part.position());
    }
    m_isCutShort = ranOut;
    if (lostAt && !ranOut)
        m_damage.add(*lostAt);
    return std::nullopt;
}

} // namespace fogscope::gt3x
