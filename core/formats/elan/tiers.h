#pragma once

#include "core/model/event.h"

/// Conversion between ELAN's tiers and FogScope's events. See docs/elan.md.
namespace fogscope::elan {

struct Annotation {
    Interval time;
    std::string value;
    /// From dependent tiers that FogScope wrote. "note" is the event's note.
    std::map<std::string, std::string> attributes;
};

struct Tier {
    std::string name;
    std::vector<Annotation> annotations;
    /// Whether its events get its name as their label, even if that is a word for one of FogScope's.
    bool keepsItsName = false;
};

/// One rater's events, in order. Those of a tier that FogScope does not know have the tier's name as their label, and
/// the attribute `value`. A type or trigger that says more than the vocabulary's word is kept whole, as `type_text` or
/// `trigger_text`.
std::vector<Event> eventsOfTiers(const std::vector<Tier>& tiers);

/// The reverse. Annotations of one tier may overlap.
std::vector<Tier> tiersOfEvents(const std::vector<Event>& events);

} // namespace fogscope::elan
