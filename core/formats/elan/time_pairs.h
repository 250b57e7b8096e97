#pragma once

#include "core/formats/elan/event_rows.h"

namespace fogscope::elan {

/// Whether pairs of numbers are begins and durations, and not begins and ends, in an export that does not say. `tiers`
/// has each pair's tier, or is empty. Where both are possible, they are ends, and `file` gets a doubt.
bool holdDurations(const std::vector<Interval>& pairs, const std::vector<std::string_view>& tiers,
                   const EventTable& table, AnnotationFile& file);

} // namespace fogscope::elan
