#pragma once

#include "core/formats/reader.h"

namespace fogscope {

/// Reads OpenSim's motion and storage files (.mot, .sto) and marker files (.trc).
std::shared_ptr<const Reader> opensimReader();

} // namespace fogscope
