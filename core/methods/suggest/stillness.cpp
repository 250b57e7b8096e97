#include "core/methods/suggest/stillness.h"

#include "core/dsp/series.h"
#include "core/methods/result.h"
#include "core/methods/suggest/features.h"

#include <algorithm>
#include <cmath>

namespace fogscope::suggest {
namespace {

/// Levels of `SensorFeatures::logPower`.
struct StillLevels {
    /// Below it the leg is at rest, more quietly than in almost any labelled freeze.
    double resting;
    /// Below it the leg takes no step.
    double stopped;
};

StillLevels stillLevelsOf(const SensorFeatures& sensor)
{
    return sensor.role.quantity == Quantity::Acceleration ? StillLevels{-1.8, -1.3} : StillLevels{-3.2, -2.2};
}

/// The level above which the leg counts as moving. To an accelerometer, fidgeting looks like a quiet freeze, so its
/// level rises with the vigour of the trial.
double workingLevelOf(const SensorFeatures& sensor)
{
    return sensor.role.quantity == Quantity::Acceleration ? std::clamp(quantile(sensor.logPower, 0.9) - 1.5, -1.3, 0.2)
                                                          : -2.6;
}

/// For each row, the highest of the series that `measure` makes from each gyroscope or, where there is none, from each
/// accelerometer.
template <typename Measure>
std::vector<double> busiestLeg(const Legs& legs, Measure measure)
{
    std::vector<double> byGyroscope(legs.rows.size(), missing);
    std::vector<double> byAccelerometer = byGyroscope;
    for (const SensorFeatures& sensor : legs.sensors) {
        auto& highest = sensor.role.quantity == Quantity::Acceleration ? byAccelerometer : byGyroscope;
        std::ranges::transform(highest, measure(sensor), highest.begin(),
                               [](double a, double b) { return std::fmax(a, b); });
    }
    std::ranges::transform(byGyroscope, byAccelerometer, byGyroscope.begin(),
                           [](double first, double second) { return std::isnan(first) ? second : first; });
    return byGyroscope;
}

/// How far the power is above a level, up to a factor of ten either way.
std::vector<double> powerAbove(const SensorFeatures& sensor, double level)
{
    std::vector<double> above = sensor.logPower;
    for (double& value : above)
        value = std::clamp(value - level, -1.0, 1.0);
    return above;
}

std::vector<double> smoothedInStretches(const Stream& rows, std::vector<double> values, std::size_t width)
{
    for (const IndexRange& stretch : rows.stretches)
        std::ranges::copy(movingAverage(stretch.of(values), width), values.data() + stretch.begin);
    return values;
}

} // namespace

std::vector<double> movingShare(const Legs& legs)
{
    constexpr std::size_t workRows = 21;
    constexpr std::size_t leastRestRows = 3;
    constexpr std::size_t marginRows = 4;
    std::vector<double> share = busiestLeg(legs, [&](const SensorFeatures& sensor) {
        return smoothedInStretches(legs.rows, powerAbove(sensor, workingLevelOf(sensor)), workRows);
    });

    // Coming to rest and setting off look like FOG, so a margin around each rest goes with it.
    const std::vector<double> aboveRest = busiestLeg(
        legs, [](const SensorFeatures& sensor) { return powerAbove(sensor, stillLevelsOf(sensor).resting); });
    std::vector<double> resting(share.size());
    for (const IndexRange& stretch : legs.rows.stretches) {
        for (const IndexRange& rest : runsWhere(stretch, [&](std::size_t row) { return aboveRest[row] < 0; })) {
            if (rest.size() >= leastRestRows)
                std::fill(resting.data() + std::max(rest.begin, stretch.begin + marginRows) - marginRows,
                          resting.data() + std::min(rest.end + marginRows, stretch.end), 1);
        }
    }
    resting = smoothedInStretches(legs.rows, resting, marginRows + 1);
    for (std::size_t row = 0; row < share.size(); ++row)
        share[row] = 1 / (1 + std::exp(-8 * std::min(share[row], 1 - 1.5 * resting[row])));
    return share;
}

Intervals findStops(const Legs& legs)
{
    constexpr double shortestStopS = 1.5;
    // A window is quiet only once the last step has left it.
    constexpr double windowReachS = 0.25;
    const std::vector<double> above = busiestLeg(
        legs, [](const SensorFeatures& sensor) { return powerAbove(sensor, stillLevelsOf(sensor).stopped); });
    Intervals stops;
    for (const IndexRange& stretch : legs.rows.stretches) {
        const auto values = stretch.of(above);
        const auto firstStep = std::size_t(std::ranges::find(values, 1.0) - values.begin());
        std::vector<bool> flags(above.size());
        for (std::size_t row = stretch.begin + firstStep; row < stretch.end; ++row)
            flags[row] = above[row] < 0;
        const double endS = legs.rows.timeS[stretch.end - 1] + 0.5 / rowRateHz;
        for (const Interval& quiet : united(flaggedAroundCentres(legs.rows, flags), 1)) {
            const Interval stop{quiet.startS - windowReachS, std::min(quiet.endS + windowReachS, endS)};
            if (stop.durationS() >= shortestStopS)
                stops.push_back(stop);
        }
    }
    return stops;
}

} // namespace fogscope::suggest
