#pragma once

#include "core/formats/reader.h"

namespace fogscope {

/// Reads the tDCS-FOG and DeFOG recordings of Kaggle's contest on freezing of gait (Salomon and others 2024).
std::shared_ptr<const Reader> kaggleReader();

} // namespace fogscope
