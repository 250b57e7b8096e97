#pragma once

#include "core/model/event.h"
#include "core/model/sensor.h"

namespace fogscope {

/// Sham onsets in a person's own walking. A finding about freezes counts only if it is not found at these too.

/// What the drawing of controls needs to know of one trial.
struct MarkedTrial {
    std::string person;
    /// The kind of task, where its task events have no name.
    std::string task;
    /// With any detected turns.
    std::vector<Event> events;
    Interval span;
};

struct ControlSettings {
    /// The events that the controls stand in for.
    std::string label = label::fog;
    std::uint64_t seed = 1;
    std::size_t perEvent = 5;
    /// Whether the controls of an event that starts in a turn start in turns too, and the others outside them.
    bool matchesTurns = false;
};

/// The controls of each trial, in order of time. Each has the duration of one of that person's events, and lies in the
/// rated time of the same kind of task, 5 s clear of any freeze or stop and 2 s clear of other controls. They depend
/// on the marks alone, never on a signal.
std::vector<Intervals> drawControls(const std::vector<MarkedTrial>& trials, const ControlSettings& settings);

/// Whether the sensors move in each half of the 3 s before a moment. Sensors of unknown units are taken to.
bool isMovingBefore(const std::vector<Sensor>& sensors, double timeS);

} // namespace fogscope
