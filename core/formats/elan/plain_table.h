#pragma once

#include "core/formats/elan/event_rows.h"

namespace fogscope::elan {

/// A table with a row for each event, in trial time: FogScope's own, or one typed by hand with a start, an end or a
/// duration, and a label. One of only a time and a label holds start and end markers.

/// `next` is the row after the header, or has no cells.
bool isPlainTable(const EventTable& table, const Row& next);
AnnotationFile readPlainTable(const EventTable& table);

} // namespace fogscope::elan
