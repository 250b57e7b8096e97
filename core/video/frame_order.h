#pragma once

#include "core/video/frame_ticks.h"
#include "core/video/packet_scan.h"

/// The order and the times of frames whose packets do not tell them, found by decoding.
namespace fogscope {

struct DecodedFrame {
    /// The place of its packet in the scan.
    std::size_t packet = 0;
    bool isIntra = false;
    std::int64_t tick = noTick;
};

/// Decodes a whole file, and lists its frames as they are shown, without times.
std::vector<DecodedFrame> framesByDecoding(const std::filesystem::path& path, const std::vector<PacketInfo>& packets,
                                           const Progress& progress);

/// Gives the frames rising times, and takes out those that an edit list hides.
void timeFrames(std::vector<DecodedFrame>& frames, const std::vector<PacketInfo>& packets,
                const libav::PacketSource& source);

/// An interlaced stream may hold a packet for each field, and only decoding shows which of them make frames.
bool mayHoldFieldPackets(const AVStream& stream);

/// How timed frames differ from those of release 0.1.0, as clauses for `VideoIndex::changedReadings`.
std::vector<std::string> changedFrameReadings(const std::vector<DecodedFrame>& frames,
                                              const std::vector<PacketInfo>& packets, const libav::PacketSource& source,
                                              bool hasSound);

} // namespace fogscope
