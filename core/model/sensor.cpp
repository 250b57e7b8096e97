#include "core/model/sensor.h"

#include "core/base/text.h"

#include <algorithm>

namespace fogscope {
namespace {

bool isFurtherAxis(const Sensor& sensor, const Channel& channel)
{
    const Role& role = channel.role;
    if (role.quantity == Quantity::Other || role.axis == Axis::Unknown || sensor.axes() == 3)
        return false;
    return std::ranges::all_of(sensor.stream.channels, [&](const Channel& other) {
        return other.role.site == role.site && other.role.side == role.side && other.role.quantity == role.quantity &&
               other.unit == channel.unit && other.role.axis != role.axis && other.role.axis != Axis::Unknown;
    });
}

} // namespace

std::string Sensor::title() const
{
    const std::string place = describePlace(role());
    if (role().quantity == Quantity::Other || (place.empty() && axes() == 1))
        return stream.channels.front().name;
    return std::string(trimmed(place + " " + describe(role().quantity)));
}

std::vector<Sensor> sensorsOf(const std::vector<Stream>& streams)
{
    std::vector<Sensor> sensors;
    for (const Stream& stream : streams) {
        const auto first = std::ptrdiff_t(sensors.size());
        for (const Channel& channel : stream.channels) {
            const auto home = std::find_if(sensors.begin() + first, sensors.end(),
                                           [&](const Sensor& sensor) { return isFurtherAxis(sensor, channel); });
            if (home != sensors.end())
                home->stream.channels.push_back(channel);
            else
                sensors.push_back({{stream.name, stream.rateHz, stream.timeS, stream.stretches, {channel}}});
        }
    }
    return sensors;
}

std::vector<Sensor> sensorsWithin(const std::vector<Sensor>& sensors, Interval time)
{
    std::vector<Sensor> parts;
    for (const Sensor& sensor : sensors) {
        const Stream& whole = sensor.stream;
        const IndexRange kept = indicesIn(whole.timeS, time);
        if (kept.size() < 2)
            continue;
        Stream part{whole.name, whole.rateHz, whole.timeS.part(kept.begin, kept.size()), {}, whole.channels};
        for (const IndexRange& stretch : whole.stretches) {
            if (stretch.end > kept.begin && stretch.begin < kept.end)
                part.stretches.push_back(
                    {std::max(stretch.begin, kept.begin) - kept.begin, std::min(stretch.end, kept.end) - kept.begin});
        }
        for (Channel& channel : part.channels)
            channel.values = channel.values.part(kept.begin, kept.size());
        parts.push_back({std::move(part)});
    }
    return parts;
}

int relevanceRank(Site site)
{
    constexpr std::array order{Site::Shank, Site::Foot,  Site::Thigh, Site::Unknown, Site::Lumbar,
                               Site::Trunk, Site::Chest, Site::Wrist, Site::Head};
    return int(std::ranges::find(order, site) - order.begin());
}

std::optional<std::pair<Sensor, std::size_t>> findChannel(const std::vector<Sensor>& sensors, std::string_view name)
{
    for (const Sensor& sensor : sensors) {
        for (std::size_t axis = 0; axis < sensor.axes(); ++axis) {
            // The name may be given as the file's header has it, with the unit in brackets.
            const std::string& own = sensor.stream.channels[axis].name;
            if (name == own || name.starts_with(own + " [") || name == own + " (" + sensor.unit() + ")")
                return std::pair(sensor, axis);
        }
    }
    return std::nullopt;
}

} // namespace fogscope
