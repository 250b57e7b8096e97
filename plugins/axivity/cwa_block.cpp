#include "plugins/axivity/cwa_block.h"

#include "core/formats/device/bytes.h"
#include "core/formats/device/description.h"
#include "core/formats/text/date_time.h"

namespace fogscope::cwa {
namespace {

using device::littleEndian;

bool sumsToZero(std::string_view bytes)
{
    unsigned sum = 0;
    for (std::size_t at = 0; at < blockBytes; at += 2)
        sum += littleEndian<std::uint16_t>(bytes, at);
    return sum % 0x10000 == 0;
}

/// From the bits YYYYYYMM MMDDDDDh hhhhmmmm mmssssss.
std::optional<double> unpackedTime(std::uint32_t packed)
{
    const auto field = [&](int shift, std::uint32_t mask) { return int(packed >> shift & mask); };
    const auto day = dayNumber(2000 + field(26, 63), field(22, 15), field(17, 31));
    if (!day || field(12, 31) > 23 || field(6, 63) > 59 || field(0, 63) > 59)
        return std::nullopt;
    return 86400.0 * *day + 3600 * field(12, 31) + 60 * field(6, 63) + field(0, 63);
}

void readClock(std::string_view bytes, Block& block)
{
    const auto rateCode = std::uint8_t(bytes[24]);
    const int offset = littleEndian<std::int16_t>(bytes, 26);
    // The earliest firmware has the rate in place of the offset, and times a block only to the second.
    if (rateCode == 0) {
        block.clock = {double(offset), 0.1, 1.5};
        return;
    }
    const double nominalHz = 3200.0 / (1 << (15 - (rateCode & 15)));
    block.clock = {nominalHz, 0.1, 0.05 + 3 / nominalHz};
    block.timedIndex = offset;
    // The device moves the offset back to the whole second, for readers that do not know of the fraction.
    if (const auto word = littleEndian<std::uint16_t>(bytes, 4); word >= 0x8000) {
        const int fraction = 2 * (word - 0x8000);
        block.timeS += fraction / 65536.0;
        block.timedIndex += fraction * int(nominalHz) / 65536;
    }
}

} // namespace

std::optional<Block> parseBlock(std::string_view bytes)
{
    if (bytes.size() < blockBytes || !bytes.starts_with(blockMark) || (bytes[24] != 0 && !sumsToZero(bytes)))
        return std::nullopt;
    const auto timeS = unpackedTime(littleEndian<std::uint32_t>(bytes, 14));
    const auto layout = std::uint8_t(bytes[25]);
    if (!timeS || (layout != 0x30 && layout != 0x32 && layout != 0x62 && layout != 0x92))
        return std::nullopt;

    const unsigned scales = littleEndian<std::uint16_t>(bytes, 18);
    const unsigned gyroCode = scales >> 10 & 7;
    const bool isPacked = layout == 0x30;
    Block block{.sequence = littleEndian<std::uint32_t>(bytes, 10),
                .axes = std::size_t(layout >> 4),
                .isPacked = isPacked,
                .timeS = *timeS,
                .gPerCount = 1.0 / (256 << (isPacked ? 0 : scales >> 13)),
                .degPerSPerCount = 8000.0 / (1 << (gyroCode == 0 ? 2 : gyroCode)) / 32768,
                .samples = littleEndian<std::uint16_t>(bytes, 28),
                .data = bytes.substr(30, 480)};
    readClock(bytes, block);
    if (block.clock.nominalHz < 1 || block.samples * block.sampleBytes() > block.data.size())
        return std::nullopt;
    return block;
}

std::vector<Channel> channelsOf(const Block& block)
{
    std::vector<Channel> channels;
    device::addAxes(channels, "acc", "g", Quantity::Acceleration);
    if (block.axes >= 6)
        device::addAxes(channels, "gyr", "deg/s", Quantity::AngularVelocity);
    if (block.axes == 9)
        device::addAxes(channels, "mag", "µT", Quantity::Other);
    return channels;
}

void appendBlock(const Block& block, device::BlockStream& stream)
{
    stream.startBlock(block.timeS, block.timedIndex);
    for (std::size_t i = 0; i < block.samples; ++i) {
        const std::size_t at = i * block.sampleBytes();
        const auto count = [&](std::size_t place) { return littleEndian<std::int16_t>(block.data, at + 2 * place); };
        for (std::size_t axis = 0; axis < 3; ++axis) {
            if (block.isPacked) {
                const auto word = littleEndian<std::uint32_t>(block.data, at);
                stream.push(axis, block.gPerCount * device::signedBits(word >> 10 * axis, 10) * (1 << (word >> 30)));
                continue;
            }
            // The gyroscope comes first in the file.
            stream.push(axis, block.gPerCount * count(block.axes == 3 ? axis : 3 + axis));
            if (block.axes >= 6)
                stream.push(3 + axis, block.degPerSPerCount * count(axis));
            if (block.axes == 9)
                stream.push(6 + axis, count(6 + axis) / 16.0);
        }
    }
}

} // namespace fogscope::cwa
