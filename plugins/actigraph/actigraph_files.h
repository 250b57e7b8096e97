#pragma once

#include "core/formats/reader.h"

namespace fogscope::gt3x {

Recording readArchive(const std::filesystem::path& path, const ReadOptions& options, const Progress& progress);
const Reader& csvReader();

} // namespace fogscope::gt3x
