#pragma once

#include "core/formats/reader.h"

namespace fogscope {

/// Reads the vectors and matrices of a MATLAB file that the setting `variables` names. Those of one length make a
/// stream.
std::shared_ptr<const Reader> matlabReader();

} // namespace fogscope
