#pragma once

#include "core/model/recording.h"

#include <string>
#include <vector>

namespace fogscope {

/// Makes one event of each pair of markers such as "FOG start" and "FOG end". A marker with no partner stays as it is,
/// with a warning. Returns whether any were joined.
bool joinMarkers(std::vector<Event>& events, const std::string& fileName, std::vector<std::string>& warnings);

/// For what any reader gave: joins markers, and applies the user's word on what the events' names mean.
void settleMarkers(Recording& recording, const ReadOptions& options, const std::string& fileName);

void warnOfMomentaryFreezes(Recording& recording, const std::string& fileName);

/// The clause for `Recording::changedReadings`.
std::string markersAreJoined();

} // namespace fogscope
