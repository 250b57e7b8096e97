#pragma once

#include "core/formats/matlab/mat_file.h"

namespace fogscope::matlab {

/// The whole real matrices within a struct that starts at byte `at` of a little-endian file of version
/// 5 to 7, and that the file's end cuts off. The library cannot read such a struct in part. Throws Error.
std::vector<Variable> arraysBeforeCut(const std::filesystem::path& path, std::size_t at);

} // namespace fogscope::matlab
