#pragma once

#include "core/formats/elan/event_rows.h"

namespace fogscope::elan {

/// ELAN's export with a row for each annotation and no header: the tier and the participant if asked for, two or three
/// times in one or more formats, the value, and then perhaps its description and its document.

/// Whether a table's first rows are such.
bool isRowExport(const std::vector<Row>& rows, char delimiter);
AnnotationFile readRowExport(const EventTable& table);

} // namespace fogscope::elan
