#pragma once

#include "core/formats/reader.h"

namespace fogscope {

/// Reads EDF, EDF+ and BDF, with their annotations. Unlike EDFlib, it reads files that were cut short or interrupted,
/// and signals whose range is empty.
std::shared_ptr<const Reader> edfReader();

} // namespace fogscope
