#include "core/stats/circular.h"

#include "core/dsp/random.h"

#include <cmath>
#include <limits>
#include <numbers>
#include <vector>

namespace fogscope {
namespace {

constexpr double radiansInDegree = std::numbers::pi / 180;

double bunchingOf(std::span<const std::complex<double>> directions)
{
    std::complex<double> first;
    std::complex<double> second;
    for (const auto& direction : directions) {
        first += direction;
        second += direction * direction;
    }
    return std::norm(first) + std::norm(second);
}

} // namespace

double wrappedDeg(double angleDeg)
{
    const double wrapped = angleDeg - 360 * std::floor(angleDeg / 360);
    return wrapped >= 360 ? 0 : wrapped;
}

double turnDeg(double fromDeg, double toDeg)
{
    return std::remainder(toDeg - fromDeg, 360);
}

std::complex<double> circularMoment(std::span<const double> anglesDeg, int order)
{
    std::complex<double> sum;
    for (const double angleDeg : anglesDeg)
        sum += std::polar(1.0, order * angleDeg * radiansInDegree);
    return sum / double(anglesDeg.size());
}

CircularSummary summarizeAngles(std::span<const double> anglesDeg)
{
    const auto first = circularMoment(anglesDeg, 1);
    const auto n = double(anglesDeg.size());
    return {.n = anglesDeg.size(),
            .meanDeg = wrappedDeg(std::arg(first) / radiansInDegree),
            .resultant = std::abs(first),
            .secondMoment = std::abs(circularMoment(anglesDeg, 2)),
            .rayleighP = std::exp(std::sqrt(1 + 4 * n + 4 * n * n * (1 - std::norm(first))) - (1 + 2 * n))};
}

double bunchingP(std::span<const double> observedDeg, std::span<const double> simulatedDeg, std::uint64_t seed,
                 std::size_t draws)
{
    if (observedDeg.empty() || simulatedDeg.empty())
        return std::numeric_limits<double>::quiet_NaN();
    std::vector<std::complex<double>> all;
    for (const auto anglesDeg : {observedDeg, simulatedDeg}) {
        for (const double angleDeg : anglesDeg)
            all.push_back(std::polar(1.0, angleDeg * radiansInDegree));
    }
    const auto chosen = std::span(all).first(observedDeg.size());
    const double observed = bunchingOf(chosen) * (1 - 1e-12);
    Random random(seed);
    std::size_t asBunched = 0;
    for (std::size_t draw = 0; draw < draws; ++draw) {
        for (std::size_t i = 0; i < chosen.size(); ++i)
            std::swap(all[i], all[i + random.index(all.size() - i)]);
        asBunched += bunchingOf(chosen) >= observed ? 1 : 0;
    }
    return double(asBunched + 1) / double(draws + 1);
}

} // namespace fogscope
