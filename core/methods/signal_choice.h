#pragma once

#include "core/methods/method.h"

namespace fogscope {

/// One series taken from a sensor, for a method that works on a single signal.
struct Signal {
    /// The sensor's times, with one channel, named for the user: "ankle_vertical", "shank acceleration, magnitude".
    Stream stream;

    const Channel& channel() const { return stream.channels.front(); }
};

/// The parameter `channel`, which `--channel` sets.
Parameter channelParameter(std::string help);
/// The parameter `input`: the channel itself, or its sensor's magnitude, vertical or sum.
Parameter inputParameter();

/// The sensor and axis that the parameter `channel` names. Throws Error if there is no such channel.
std::pair<Sensor, std::size_t> namedChannel(const MethodInput& input, const Parameters& parameters);

/// The signal that `channel` and `input` ask for. Left automatic, it is the magnitude of the best sensor for `need`.
Signal chooseSignal(const MethodInput& input, const Parameters& parameters, const Need& need);

/// Reasons for the user why windows of `windowS` are missing from a signal's result: gaps, missing values, shortness.
std::vector<std::string> coverageNotes(const Stream& stream, double windowS);

} // namespace fogscope
