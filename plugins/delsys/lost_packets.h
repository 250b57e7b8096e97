#pragma once

#include "core/model/stream.h"

namespace fogscope::delsys {

/// Discover writes zeros for the samples of a lost packet. Where all of an accelerometer's axes are 0, makes its
/// sensor's channels in this stream missing, and adds a warning.
void markLostPackets(Stream& stream, std::vector<std::string>& warnings, const std::string& fileName);

} // namespace fogscope::delsys
