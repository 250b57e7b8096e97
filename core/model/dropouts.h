#pragma once

#include "core/model/sensor.h"

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace fogscope {

/// Samples that a wireless sensor lost, whether their rows are absent or their cells are empty.

/// Up to this much missing time is bridged for analysis. A stride has about ten times as much.
inline constexpr double longestBridgedS = 0.1;

/// A stream's stretches, with those that only a short dropout parts taken as one.
std::vector<IndexRange> bridgedStretches(const Stream& stream);

/// What `bridgeDropouts` did. A dropout that several sensors share counts once.
struct Bridging {
    std::size_t dropouts = 0;
    double totalS = 0;

    /// A sentence for the user, if anything was bridged.
    std::optional<std::string> note() const;
};

/// Fills short dropouts along a straight line between the samples on either side. Longer ones stay gaps. Sensors with
/// none keep their storage, and sensors that shared their times still do.
Bridging bridgeDropouts(std::vector<Sensor>& sensors, const std::function<bool(const Sensor&)>& isWanted);

} // namespace fogscope
