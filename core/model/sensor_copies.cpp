#include "core/model/sensor_copies.h"

#include "core/base/translation.h"

#include <algorithm>
#include <cmath>

namespace fogscope {
namespace {

bool hasSameSamples(const Channel& a, const Channel& b)
{
    return std::ranges::equal(a.values, b.values,
                              [](double x, double y) { return x == y || (std::isnan(x) && std::isnan(y)); });
}

bool varies(const Channel& channel)
{
    return std::ranges::adjacent_find(channel.values, [](double x, double y) { return x < y || x > y; }) !=
           channel.values.end();
}

bool repeats(const Sensor& copy, const Sensor& original)
{
    return copy.role().quantity != Quantity::Other && copy.role().quantity == original.role().quantity &&
           std::ranges::equal(copy.stream.channels, original.stream.channels, hasSameSamples) &&
           std::ranges::any_of(copy.stream.channels, varies);
}

std::string placeOrTitle(const Sensor& sensor)
{
    const std::string place = describePlace(sensor.role());
    return place.empty() ? sensor.stream.channels.front().name : place;
}

} // namespace

std::vector<SensorCopy> findCopies(const std::vector<Sensor>& sensors)
{
    std::vector<SensorCopy> copies;
    for (std::size_t copy = 1; copy < sensors.size(); ++copy) {
        for (std::size_t original = 0; original < copy; ++original) {
            if (repeats(sensors[copy], sensors[original])) {
                copies.push_back({copy, original});
                break;
            }
        }
    }
    return copies;
}

std::vector<std::string> copyWarnings(const std::vector<Sensor>& sensors)
{
    std::vector<std::string> warnings;
    for (const auto& [copy, original] : findCopies(sensors)) {
        const std::string warning = say("The columns of the {} repeat those of the {}. Methods do not use the copy.",
                                        placeOrTitle(sensors[copy]), placeOrTitle(sensors[original]));
        if (std::ranges::count(warnings, warning) == 0)
            warnings.push_back(warning);
    }
    return warnings;
}

} // namespace fogscope
