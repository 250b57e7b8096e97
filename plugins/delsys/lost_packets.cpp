#include "plugins/delsys/lost_packets.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/model/sensor.h"

#include <algorithm>

namespace fogscope::delsys {

void markLostPackets(Stream& stream, std::vector<std::string>& warnings, const std::string& fileName)
{
    for (const Sensor& sensor : sensorsOf({stream})) {
        if (sensor.role().quantity != Quantity::Acceleration || sensor.axes() != 3)
            continue;
        const std::vector<Channel>& axes = sensor.stream.channels;
        const std::vector<IndexRange> lost = runsWhere({0, stream.size()}, [&](std::size_t i) {
            return std::ranges::all_of(axes, [i](const Channel& axis) { return axis.values[i] == 0; });
        });
        if (lost.empty())
            continue;
        const std::string name = axes.front().name.substr(0, axes.front().name.rfind("ACC"));
        for (Channel& channel : stream.channels) {
            if (!channel.name.starts_with(name))
                continue;
            std::vector<double> values(channel.values.begin(), channel.values.end());
            for (const IndexRange run : lost)
                std::ranges::fill(std::span(values).subspan(run.begin, run.size()), missing);
            channel.values = std::move(values);
        }
        warnings.push_back(say("{}: {} has {} of zeros, which are taken to be lost samples.", fileName, trimmed(name),
                               counted(lost.size(), "run")));
    }
}

} // namespace fogscope::delsys
