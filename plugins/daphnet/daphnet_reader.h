#pragma once

#include "core/formats/reader.h"

namespace fogscope {

/// Reads the files of Bächlin and others (2010): no header; ms, three accelerometers in mg, and a label.
std::shared_ptr<const Reader> daphnetReader();

} // namespace fogscope
