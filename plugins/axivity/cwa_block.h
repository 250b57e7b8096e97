#pragma once

#include "core/formats/device/block_stream.h"

#include <cstdint>
#include <optional>

/// The data blocks of a .cwa file, after Open Movement's cwa.h.
namespace fogscope::cwa {

inline constexpr std::size_t headerBytes = 1024;
inline constexpr std::size_t blockBytes = 512;
inline constexpr std::string_view headerMark = "MD\xFC\x03";
inline constexpr std::string_view blockMark = "AX\xFC\x01";

struct Block {
    std::uint32_t sequence = 0;
    /// 3 for an accelerometer, 6 with a gyroscope, and 9 with a magnetometer too.
    std::size_t axes = 0;
    /// Whether a sample's three axes share 32 bits.
    bool isPacked = false;
    device::BlockClock clock;
    /// Local seconds since 1970 at the sample `timedIndex`, which may lie outside the block.
    double timeS = 0;
    int timedIndex = 0;
    double gPerCount = 0;
    double degPerSPerCount = 0;
    std::size_t samples = 0;
    std::string_view data;

    std::size_t sampleBytes() const { return isPacked ? 4 : 2 * axes; }
};

/// Nothing if the block fails its checksum or holds impossible values. The result points into `bytes`.
std::optional<Block> parseBlock(std::string_view bytes);

/// The channels, in the order in which `appendBlock` fills them.
std::vector<Channel> channelsOf(const Block& block);
void appendBlock(const Block& block, device::BlockStream& stream);

} // namespace fogscope::cwa
