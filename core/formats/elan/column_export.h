#pragma once

#include "core/formats/elan/event_rows.h"

namespace fogscope::elan {

/// ELAN's exports with a header, in any language: a column for each tier, or the columns Tier and Annotation.

/// Whether a table's header is such a one. `next` is the row after it, or has no cells.
bool isColumnExport(const EventTable& table, const Row& next);
AnnotationFile readColumnExport(const EventTable& table);

} // namespace fogscope::elan
