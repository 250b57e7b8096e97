#include "core/video/frame_ticks.h"

#include <algorithm>
#include <cmath>
#include <span>

namespace fogscope {
namespace {

struct KnownTick {
    double place = 0;
    double tick = 0;

    double at(double otherPlace, double step) const { return tick + (otherPlace - place) * step; }
    double stepTo(const KnownTick& other) const { return (other.tick - tick) / (other.place - place); }
    bool leadsTo(const KnownTick& other, double step) const
    {
        return std::abs(other.tick - at(other.place, step)) < step / 2;
    }
};

std::vector<KnownTick> knownTicks(const Ticks& ticks)
{
    std::vector<KnownTick> known;
    for (std::size_t i = 0; i < ticks.size(); ++i) {
        if (ticks[i] != noTick)
            known.push_back({double(i), double(ticks[i])});
    }
    return known;
}

double usualStep(const std::vector<KnownTick>& known, double statedStep)
{
    std::vector<double> steps;
    for (std::size_t i = 1; i < known.size(); ++i)
        steps.push_back(known[i - 1].stepTo(known[i]));
    std::ranges::sort(steps);
    return steps.size() >= 3 && steps[steps.size() / 2] >= 1 ? steps[steps.size() / 2] : statedStep;
}

/// A program stream's timestamp can land on the picture next to its own. Unlike a real pause, that does not last.
std::vector<KnownTick> withoutStrays(std::span<const KnownTick> known, double step)
{
    constexpr std::size_t longestStray = 8;
    std::vector<KnownTick> kept{known.front()};
    for (std::size_t i = 1; i < known.size(); ++i) {
        const auto isInStep = [&](const KnownTick& other) { return kept.back().leadsTo(other, step); };
        const auto ahead = known.subspan(i, std::min(known.size() - i, longestStray));
        if (isInStep(known[i]) || (kept.back().stepTo(known[i]) >= 1 && std::ranges::none_of(ahead, isInStep)))
            kept.push_back(known[i]);
    }
    return kept;
}

} // namespace

bool knownTicksRise(const Ticks& ticks)
{
    return std::ranges::is_sorted(knownTicks(ticks), {}, &KnownTick::tick);
}

std::size_t unsteadyTicks(const Ticks& ticks, double step)
{
    const std::vector<KnownTick> known = knownTicks(ticks);
    std::size_t count = 0;
    for (std::size_t i = 1; i < known.size(); ++i)
        count += known[i - 1].leadsTo(known[i], step) ? 0 : 1;
    return count;
}

Ticks filledTicks(Ticks ticks, double statedStep)
{
    std::vector<KnownTick> known = knownTicks(ticks);
    if (known.size() == ticks.size())
        return ticks;
    const double step = usualStep(known, statedStep);
    known = known.empty() ? std::vector<KnownTick>(1) : withoutStrays(known, step);
    std::size_t before = 0;
    for (std::size_t i = 0; i < ticks.size(); ++i) {
        const auto place = double(i);
        before += before + 1 < known.size() && known[before + 1].place <= place ? 1 : 0;
        const bool isBetween = known[before].place <= place && before + 1 < known.size();
        ticks[i] = std::llround(known[before].at(place, isBetween ? known[before].stepTo(known[before + 1]) : step));
    }
    return ticks;
}

} // namespace fogscope
