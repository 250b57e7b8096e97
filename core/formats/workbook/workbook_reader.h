#pragma once

#include "core/formats/reader.h"

namespace fogscope {

/// Reads a sheet of an Excel workbook as a table. Its parts are the sheets that hold samples.
std::shared_ptr<const Reader> workbookReader();

} // namespace fogscope
