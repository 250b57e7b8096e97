#pragma once

#include "core/model/sensor.h"

namespace fogscope {

/// The sensors that a method cannot do without.
struct Need {
    /// Any one of these or, if `together`, all of them at one place.
    std::vector<Quantity> quantities;
    bool together = false;
    /// Any one of these, best first. Empty for anywhere.
    std::vector<Site> sites;
    bool bothSides = false;
    std::size_t leastAxes = 1;
};

/// Sensors at one place, one for each quantity that must be there together.
struct Mount {
    std::vector<Sensor> sensors;

    const Role& role() const { return sensors.front().role(); }
    const Stream& stream() const { return sensors.front().stream; }
};

/// Every mount that answers a need, best first, whether or not both sides are there.
std::vector<Mount> mountsFor(const Need& need, const std::vector<Sensor>& sensors);

/// The best mount of each side at the best site: left first. With `bothSides`, both or none.
std::vector<Mount> bestMounts(const Need& need, const std::vector<Sensor>& sensors);

/// "a gyroscope on both shanks".
std::string describe(const Need& need);

/// Why the sensors do not answer a need, as a sentence that follows "… needs a gyroscope on both shanks."
std::optional<std::string> shortfall(const Need& need, const std::vector<Sensor>& sensors);

} // namespace fogscope
