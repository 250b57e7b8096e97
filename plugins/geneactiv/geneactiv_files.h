#pragma once

#include "core/formats/reader.h"

namespace fogscope::geneactiv {

/// Both forms give the channels acc_x, acc_y, acc_z, light, button and temperature.
Recording readBin(const std::filesystem::path& path, const Progress& progress);
const Reader& csvReader();

} // namespace fogscope::geneactiv
