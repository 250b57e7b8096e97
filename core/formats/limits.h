#pragma once

#include <cstddef>

/// Size limits on input files. Each is far above real use, and a file that exceeds one is refused at once.
namespace fogscope::limits {

/// Columns of a table, channels of a recording, or tiers of an annotation file.
inline constexpr std::size_t columns = 4096;
inline constexpr std::size_t lineBytes = std::size_t(1) << 20;
/// Levels of XML, JSON, MATLAB structs, or ELAN tiers.
inline constexpr std::size_t nesting = 64;
/// What a workbook's sheet or a MATLAB file may unpack to.
inline constexpr std::size_t unpackedBytes = std::size_t(2) << 30;
/// The same for the parts of a workbook that are held whole: its shared texts and styles.
inline constexpr std::size_t workbookIndexBytes = std::size_t(256) << 20;
/// The same for one dataset of an HDF5 file, which may hold a day of many channels.
inline constexpr std::size_t hdf5DatasetBytes = std::size_t(8) << 30;

} // namespace fogscope::limits
