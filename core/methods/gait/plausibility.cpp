#include "core/methods/gait/plausibility.h"

#include "core/base/translation.h"
#include "core/dsp/series.h"

#include "core/model/units.h"
#include <algorithm>
#include <cmath>

namespace fogscope {
namespace {

constexpr std::size_t fewestStrides = 8;
/// A mounting or a side is wrong from the start or not at all, so this much walking is enough to check.
constexpr double checkedS = 300;

std::vector<double> detectedStrikesS(const Leg& leg)
{
    std::vector<double> timesS;
    for (const HeelStrike& strike : leg.strikes)
        timesS.push_back(leg.timeOf(strike));
    return timesS;
}

double distanceToNearestS(const std::vector<double>& sortedS, double timeS)
{
    const auto after = std::ranges::lower_bound(sortedS, timeS);
    return std::fmin(after != sortedS.end() ? *after - timeS : missing,
                     after != sortedS.begin() ? timeS - *(after - 1) : missing);
}

} // namespace

std::optional<std::string> checkAgainstShank(const Leg& foot, const std::vector<Sensor>& sensors)
{
    const std::vector<double> footS = detectedStrikesS(foot);
    if (foot.imu.role().site != Site::Foot || footS.size() < fewestStrides)
        return std::nullopt;
    const Interval checked{footS.front() - 2, footS.front() + checkedS};
    for (const Mount& mount : mountsFor(imuNeed({Site::Shank}), sensorsWithin(sensors, checked))) {
        if (mount.role().side != foot.side() || !findUnit(mount.sensors.front().unit()) ||
            !findUnit(mount.sensors.back().unit()))
            continue;
        std::vector<double> distancesS = detectedStrikesS(findSteps(imuInPlace(mount), {}));
        for (double& timeS : distancesS)
            timeS = distanceToNearestS(footS, timeS);
        if (distancesS.size() >= fewestStrides && median(distancesS) > 0.12)
            return say("Heel strikes from the {} and the {} differ by a median of {:.2f} s, so one of them is wrong. "
                       "Check the sensors' sides and sites.",
                       describePlace(foot.imu.role()), describePlace(mount.role()), median(distancesS));
    }
    return std::nullopt;
}

std::optional<std::string> checkLeftAgainstRight(const std::vector<Stride>& strides)
{
    std::vector<double> percents;
    for (const Stride& stride : strides) {
        if (stride.side == Side::Right)
            percents.push_back(stride.paperStancePercent());
    }
    if (percents.size() < fewestStrides ||
        std::ranges::count(strides, Side::Left, &Stride::side) < std::ptrdiff_t(fewestStrides))
        return std::nullopt;
    if (3 * present(percents).size() < percents.size())
        return say("The left and right heel strikes do not alternate, so they cannot both be right. Check the sensors' "
                   "sides and clocks.");
    if (const double usual = median(percents); std::abs(usual - 50) > 22)
        return say("The right heel strikes {:.0f} % of a stride after the left, where walking gives about 50 %. The "
                   "steps of one leg are probably wrong. Check them on the lanes before you report an asymmetry.",
                   usual);
    return std::nullopt;
}

} // namespace fogscope
