#pragma once

#include "core/model/recording.h"

/// For formats that state a sample rate, and may give each sample a time too.
namespace fogscope {

/// Whether a device could have this rate. False for NaN.
bool isDeviceRate(double rateHz);

/// Whether there are times, and all are within `toleranceS` of a steady rate from the first.
bool keepsRate(std::span<const double> timeS, double rateHz, double toleranceS);

/// A stream with no channels yet: at the stated rate if the times keep it, and else on the times. Gives nothing if they
/// are missing, go back or stand still. `rateHz` may be NaN.
std::optional<Stream> streamOfStatedTimes(const std::string& name, std::span<const double> timeS, double rateHz);

/// Says that a rate in `options` was not used, unless all streams have it.
void overruleGivenRate(Recording& recording, const ReadOptions& options, const std::string& fileName);

/// Infers each stream's missing units, and warns of its gaps.
void checkStreams(Recording& recording, const std::string& fileName);

} // namespace fogscope
