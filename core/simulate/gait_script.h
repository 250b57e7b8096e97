#pragma once

#include "core/model/event.h"
#include "core/model/role.h"

#include <cstdint>

namespace fogscope {

/// Where a flat foot stands: its ankle over the floor, in metres, and its heading from the x axis towards y.
struct Footprint {
    double x = 0;
    double y = 0;
    double yawRad = 0;
};

struct Step {
    Side side = Side::Left;
    /// From toe-off to heel strike.
    Interval swing;
    Footprint from;
    Footprint to;

    double lengthM() const;
};

/// What the simulated person does, and so the truth about the trial. Times are trial time.
struct GaitScript {
    double durationS = 0;
    Footprint leftStart;
    Footprint rightStart;
    /// In order of time.
    std::vector<Step> steps;
    /// When the right heel hits the floor.
    std::vector<double> tapsS;
    Interval trembling;
    double tremblingHz = 0;
    Interval akinesia;
    std::vector<Event> events;
};

/// Three taps, and then a walk with a voluntary stop, a trembling freeze, a turn and an akinetic freeze.
/// Before the taps, the person stands for two seconds and `waitS` more.
GaitScript scriptTrial(std::uint64_t seed, double waitS = 0);

} // namespace fogscope
