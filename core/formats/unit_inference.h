#pragma once

#include "core/model/stream.h"

namespace fogscope {

struct Sensor;

/// Infers missing units: an accelerometer's from gravity, and a gyroscope's from its range. Also checks stated units of
/// acceleration against gravity. Returns its assumptions and doubts as warnings.
std::vector<std::string> inferUnits(Stream& stream, const std::string& fileName);
/// The same. Where release 0.1.0 inferred another unit, it adds a clause for `Recording::changedReadings`.
std::vector<std::string> inferUnits(Stream& stream, const std::string& fileName,
                                    std::vector<std::string>& changedReadings);
/// The warning of `inferUnits` about an accelerometer whose unit it cannot tell.
std::string unknownUnitWarning(const Sensor& sensor, const std::string& fileName);

/// Whether a warning is one from `inferUnits` about an accelerometer, which correcting the unit resolves.
bool isAboutGravity(const std::string& warning);

} // namespace fogscope
