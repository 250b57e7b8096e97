#pragma once

#include "core/base/progress.h"
#include "core/video/libav.h"

#include <vector>

namespace fogscope {

struct PacketInfo {
    std::int64_t pts = AV_NOPTS_VALUE;
    std::int64_t dts = AV_NOPTS_VALUE;
    std::int64_t duration = 0;
    int flags = 0;
    /// Its place among the stream's packets, from 0.
    std::int64_t number = 0;
    std::uint64_t fingerprint = 0;
};

struct PacketScan {
    /// From the first keyframe on. Those before it cannot be decoded.
    std::vector<PacketInfo> packets;
    /// Whether the pictures' own headers suggest another order than the presentation times do.
    bool orderInDoubt = false;
};

/// Reads a file to its end without decoding it.
PacketScan scanPackets(libav::PacketSource& source, const Progress& progress);

/// Identifies a packet by its place in the file and its contents. 0 for one whose place is not known.
std::uint64_t fingerprintOf(const AVPacket& packet);

double fractionRead(const libav::PacketSource& source);

} // namespace fogscope
