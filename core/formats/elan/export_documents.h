#pragma once

#include "core/formats/elan/event_rows.h"

namespace fogscope::elan {

/// The document of one of ELAN's exports that is to be read. Its name, in a cell or on a line above its rows, is taken
/// out of the rows. Its media are linked in `file`. Throws like `chosenDocument`.
Document documentOfExport(const EventTable& table, AnnotationFile& file);

/// ELAN adds the first medium's offset to the exported times only if asked, and does not say whether it did. This says
/// what was assumed. Call it once the file has its events.
void settleOffset(const EventTable& table, AnnotationFile& file);

/// Whether a cell is the name or the path of an ELAN document.
bool namesDocument(std::string_view cell);

} // namespace fogscope::elan
