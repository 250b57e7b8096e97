#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace fogscope {

/// Whether a name is plainly one for the sample rate: "fs", "SampleRate", "Sampling frequency [Hz]".
bool namesSampleRate(std::string_view name);

struct WrittenRate {
    double hz = 0;
    /// Whether its line says only "Frequency", "Rate" or "Frame rate", which may be another thing's.
    bool isVague = false;
};

/// The different sample rates that the lines above a table state. Vague ones count only if there is no other.
std::vector<WrittenRate> ratesWrittenIn(const std::string& preamble);

} // namespace fogscope
