#pragma once

#include "plugins/xdf/xdf_file.h"

namespace fogscope::xdf {

/// A stream's channels, with no values. Their roles come from their own labels, types and units, and else from the
/// stream's type and name.
std::vector<Channel> channelsOf(const StreamInfo& info);

} // namespace fogscope::xdf
