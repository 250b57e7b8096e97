#pragma once

#include "core/model/interval.h"
#include "core/video/sync/match.h"

namespace fogscope {

/// Evenly sampled series that vary about 0, and are 0 where nothing is known.
struct Trace {
    double startS = 0;
    double rateHz = 1;
    /// Of equal length.
    std::vector<std::vector<double>> channels;

    std::size_t size() const { return channels.empty() ? 0 : channels.front().size(); }
    Trace within(Interval time) const;
};

/// The offset at which two traces of one rate agree best, channel for channel.
///
/// At each offset the sum of their products is divided by what chance would give where they then overlap, so neither
/// a short overlap nor one loud event passes for evidence. Offsets within `sameS` of the best are not its rivals.
Match matchTraces(const Trace& probe, const Trace& reference, double sameS);

} // namespace fogscope
