#pragma once

#include "core/dsp/hilbert.h"
#include "core/model/sensor.h"

namespace fogscope {

/// The signal whose phase is taken, chosen and signed alike in every trial so that phases can be pooled.
struct SteppingSignal {
    /// With one channel.
    Stream stream;
    /// What 0° is in the stride, as a sentence.
    std::string phaseOrigin;
    std::vector<std::string> notes;
};

/// The left vertical force, or else a leg's sagittal angular velocity with swing positive, or else an acceleration.
SteppingSignal automaticSteppingSignal(const std::vector<Sensor>& sensors, PassBand band);

/// One axis as it was recorded.
SteppingSignal namedSteppingSignal(const Sensor& sensor, std::size_t axis);

} // namespace fogscope
