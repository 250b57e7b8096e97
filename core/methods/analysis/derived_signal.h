#pragma once

#include "core/model/sensor.h"

namespace fogscope {

/// A signal that the user makes from recorded channels.
struct DerivedSignal {
    enum class Kind { Channel, Magnitude, Difference, Together };

    std::string name;
    Kind kind = Kind::Channel;
    /// For a magnitude, any axis of the sensor.
    std::string first;
    /// For a difference, or for two together. It is converted to the unit of the first.
    std::string second;
    /// What is slower or faster than these is filtered out. 0 is no filter.
    double highPassHz = 0;
    double lowPassHz = 0;

    bool operator==(const DerivedSignal&) const = default;
};

template <>
inline constexpr auto namesOf<DerivedSignal::Kind> = std::to_array<std::string_view>({"channel", "magnitude",
                                                                                      "difference", "together"});

/// On the first channel's times. The filters shift nothing in time, and do not reach across a gap. Throws Error if a
/// channel is missing, or if the two do not measure the same thing.
Stream deriveSignal(const DerivedSignal& signal, const std::vector<Sensor>& sensors);

} // namespace fogscope
