#pragma once

#include <cstddef>

/// What a file may ask of a reader. Each is far above real use, and a file past one is refused at once.
namespace fogscope::limits {

/// Columns of a table, channels of a recording, or tiers of an annotation file.
inline constexpr std::size_t columns = 4096;
inline constexpr std::size_t lineBytes = std::size_t(1) << 20;
/// Levels of XML, JSON, MATLAB structs, or ELAN tiers.
inline constexpr std::size_t nesting = 64;
/// What one compressed part, variable or dataset may unpack to.
inline constexpr std::size_t unpackedBytes = std::size_t(2) << 30;

} // namespace fogscope::limits
