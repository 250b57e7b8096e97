#pragma once

#include "core/formats/reader.h"

namespace fogscope {

/// The first line of the tables that `simulate` writes. It marks a recording as simulated wherever it is copied.
inline constexpr std::string_view simulatedMark = "# Simulated by FogScope";

/// Reads delimited text with a header: one column a channel, and one row a sample.
std::shared_ptr<const Reader> delimitedReader();

} // namespace fogscope
