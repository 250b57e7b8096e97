#include "core/formats/device/force_sides.h"

#include "core/base/text.h"
#include "core/base/translation.h"

namespace fogscope {

void warnOfForcesWithoutSide(Recording& recording, const std::string& fileName)
{
    std::vector<std::string> names;
    Axis axis = Axis::Z;
    for (const Stream& stream : recording.streams) {
        for (const Channel& channel : stream.channels) {
            const Role& role = channel.role;
            if (role.quantity != Quantity::Force || role.side != Side::Unknown ||
                (role.axis != Axis::Z && role.axis != Axis::Vertical))
                continue;
            axis = names.empty() ? role.axis : axis;
            names.push_back(channel.name);
        }
    }
    if (!names.empty())
        recording.warnings.push_back(
            say("{} does not show which foot is on the force plate of {}. If one foot is, give its side under "
                "Channels, or with --role \"{}=,left,force,{}\".",
                fileName, joined(names, ", "), names.front(), nameOf(axis)));
}

} // namespace fogscope
