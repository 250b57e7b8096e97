#include "core/methods/need.h"

#include "core/base/text.h"
#include "core/base/translation.h"

#include <algorithm>

namespace fogscope {
namespace {

std::string listed(std::vector<std::string> items, const std::string& conjunction)
{
    const std::string last = items.back();
    items.pop_back();
    return items.empty() ? last : joined(items, ", ") + " " + conjunction + " " + last;
}

std::string instrumentFor(Quantity quantity, std::size_t axes)
{
    const std::string article = axes == 3 ? "a three-axis " : quantity == Quantity::Acceleration ? "an " : "a ";
    constexpr std::array instruments{"sensor", "accelerometer", "gyroscope", "force sensor"};
    return article + instruments.at(std::size_t(quantity));
}

std::string placeFor(Site site, bool bothSides)
{
    if (bothSides)
        return site == Site::Foot ? "both feet" : "both " + nameOf(site) + "s";
    const bool single = site == Site::Lumbar || site == Site::Trunk || site == Site::Chest || site == Site::Head;
    return (single ? "the " : "a ") + (site == Site::Lumbar ? "lower back" : nameOf(site));
}

bool sharesPlace(const Sensor& a, const Sensor& b)
{
    return a.role().site == b.role().site && a.role().side == b.role().side && a.stream.name == b.stream.name;
}

} // namespace

std::vector<Mount> mountsFor(const Need& need, const std::vector<Sensor>& sensors)
{
    const auto siteRank = [&](Site site) {
        return need.sites.empty() ? relevanceRank(site) : int(std::ranges::find(need.sites, site) - need.sites.begin());
    };
    const auto fits = [&](const Sensor& sensor, Quantity quantity) {
        return sensor.role().quantity == quantity && sensor.axes() >= need.leastAxes &&
               (need.sites.empty() || std::ranges::count(need.sites, sensor.role().site) > 0);
    };

    std::vector<Mount> mounts;
    for (const Quantity quantity : std::span(need.quantities).first(need.together ? 1 : need.quantities.size())) {
        const auto first = std::ssize(mounts);
        for (const Sensor& sensor : sensors) {
            if (!fits(sensor, quantity))
                continue;
            Mount mount{{sensor}};
            for (std::size_t i = 1; need.together && i < need.quantities.size(); ++i) {
                const auto partner = std::ranges::find_if(sensors, [&](const Sensor& other) {
                    return fits(other, need.quantities[i]) && sharesPlace(sensor, other);
                });
                if (partner != sensors.end())
                    mount.sensors.push_back(*partner);
            }
            if (!need.together || mount.sensors.size() == need.quantities.size())
                mounts.push_back(std::move(mount));
        }
        std::stable_sort(mounts.begin() + first, mounts.end(), [&](const Mount& a, const Mount& b) {
            return std::pair(siteRank(a.role().site), a.role().side) <
                   std::pair(siteRank(b.role().site), b.role().side);
        });
    }
    return mounts;
}

std::vector<Mount> bestMounts(const Need& need, const std::vector<Sensor>& sensors)
{
    const std::vector<Mount> mounts = mountsFor(need, sensors);
    for (const Mount& lead : mounts) {
        std::vector<Mount> pair;
        for (const Side side : {Side::Left, Side::Right}) {
            const auto found = std::ranges::find_if(mounts, [&](const Mount& mount) {
                return mount.role().side == side && mount.role().site == lead.role().site &&
                       mount.role().quantity == lead.role().quantity;
            });
            if (found != mounts.end())
                pair.push_back(*found);
        }
        if (pair.size() == 2)
            return pair;
        if (!need.bothSides)
            return {lead};
    }
    return {};
}

std::string describe(const Need& need)
{
    std::vector<std::string> instruments;
    for (const Quantity quantity : need.quantities)
        instruments.push_back(instrumentFor(quantity, need.leastAxes));
    std::vector<std::string> places;
    for (const Site site : need.sites) {
        if (site != Site::Unknown)
            places.push_back(placeFor(site, need.bothSides));
    }
    const std::string what = listed(instruments, need.together ? "and" : "or");
    if (places.empty())
        return need.bothSides ? what + " on both sides" : what;
    return what + " on " + listed(places, "or");
}

std::optional<std::string> shortfall(const Need& need, const std::vector<Sensor>& sensors)
{
    if (!bestMounts(need, sensors).empty())
        return std::nullopt;
    if (const auto mounts = mountsFor(need, sensors); !mounts.empty() && mounts.front().role().side != Side::Unknown)
        return say("This trial has one on the {} only.", translated(nameOf(mounts.front().role().side)));
    Need anywhere = need;
    anywhere.sites.clear();
    for (const Mount& mount : mountsFor(anywhere, sensors)) {
        if (mount.role().site == Site::Unknown || (need.bothSides && mount.role().side == Side::Unknown))
            return say("This trial has one whose place is not known: give its site and side.");
    }
    return say("This trial has none.");
}

} // namespace fogscope
