#pragma once

#include "core/model/stream.h"

#include <optional>

namespace fogscope {

/// The axes of one accelerometer, gyroscope or force plate, or a single channel of any other kind.
/// It shares its samples with the stream that it came from.
struct Sensor {
    /// The source stream's name and time, with this sensor's channels only.
    Stream stream;

    const Role& role() const { return stream.channels.front().role; }
    const std::string& unit() const { return stream.channels.front().unit; }
    std::size_t axes() const { return stream.channels.size(); }
    /// "left shank acceleration", or the channel's name where the role is not known.
    std::string title() const;
};

/// Groups channels into sensors, in the order of the file.
std::vector<Sensor> sensorsOf(const std::vector<Stream>& streams);

/// The sensors' samples within a time, shared and not copied. A sensor with fewer than two there is left out.
std::vector<Sensor> sensorsWithin(const std::vector<Sensor>& sensors, Interval time);

/// Orders sites by how much they tell about freezing: 0 for the shank, and higher for less.
int relevanceRank(Site site);

/// The sensor that holds a channel, and the channel's place in it.
std::optional<std::pair<Sensor, std::size_t>> findChannel(const std::vector<Sensor>& sensors, std::string_view name);

} // namespace fogscope
