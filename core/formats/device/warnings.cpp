#include "core/formats/device/warnings.h"

#include "core/base/text.h"
#include "core/base/translation.h"

namespace fogscope::device {

std::string stepBackWarning(const std::string& source, std::size_t count, double firstS)
{
    return say("{}: the clock goes back {}, first at {:.3f} s. What follows is placed {} s later, so its true time is "
               "not known.",
               source, counted(count, "time"), firstS, gapAtStepBackS);
}

std::string gapWarning(const std::string& source, const Stream& stream)
{
    const std::size_t after = stream.stretches.at(1).begin;
    return say("{} has {} in time. The first is from {:.3f} to {:.3f} s.", source,
               counted(stream.stretches.size() - 1, "gap"), stream.timeS[after - 1], stream.timeS[after]);
}

std::string cutShortWarning(const std::string& source, double readS)
{
    return say("{} is cut short. Its first {:.6g} s could be read.", source, readS);
}

std::string Damage::warning(const std::string& source, const std::string& parts) const
{
    return say("{} is damaged: {} could not be read, the first at byte {}.", source, parts, firstByte);
}

} // namespace fogscope::device
