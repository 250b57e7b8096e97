#pragma once

#include "core/formats/elan/event_rows.h"

namespace fogscope::elan {

/// BORIS's exports: the tabular one, with a row for each start and stop, and the aggregated one. A behaviour is read
/// as a tier of that name.

bool isBorisExport(const EventTable& table);
AnnotationFile readBorisExport(const EventTable& table);

} // namespace fogscope::elan
