#include "core/methods/gait/steps.h"

#include "core/dsp/filter.h"
#include "core/dsp/series.h"

#include "core/methods/inertial/swing_sign.h"
#include <algorithm>
#include <numeric>

namespace fogscope {
namespace {

double sweptRad(std::span<const double> sagittal, IndexRange samples, double rateHz)
{
    return std::accumulate(sagittal.begin() + std::ptrdiff_t(samples.begin),
                           sagittal.begin() + std::ptrdiff_t(samples.end), 0.0) /
           rateHz;
}

/// The samples from `fromS` to `toS` after a sample, within the signal.
IndexRange around(std::size_t sample, double fromS, double toS, double rateHz, std::size_t size)
{
    const auto at = [&](double offsetS) {
        return std::size_t(std::clamp(std::round(double(sample) + offsetS * rateHz), 0.0, double(size - 1)));
    };
    return {at(fromS), at(toS) + 1};
}

} // namespace

Vector3 swingAxis(Vectors angularVelocity, double rateHz)
{
    return swingAxis(VectorView(angularVelocity), rateHz);
}

Vector3 swingAxis(const VectorView& angularVelocity, double rateHz)
{
    const Vector3 axis = sagittalAxis(angularVelocity);
    const std::vector<double> sagittal = componentsOf(angularVelocity, axis);
    if (const int sign = voteOnSwing(sagittal, rateHz).sign(); sign != 0)
        return sign * axis;
    // Too few steps to vote on: take the direction of the widest sweeps.
    const auto sweeps = [&](double sign) {
        double squares = 0;
        for (const IndexRange& run :
             runsWhere({0, sagittal.size()}, [&](std::size_t i) { return sign * sagittal[i] > 0.3; }))
            squares += std::pow(sweptRad(sagittal, run, rateHz), 2);
        return squares;
    };
    return sweeps(-1) > 1.2 * sweeps(1) ? Vector3(-axis) : axis;
}

std::vector<IndexRange> findSwings(std::span<const double> sagittal, double rateHz)
{
    const std::vector<double> smooth = lowPass(sagittal, 12, rateHz);
    std::vector<IndexRange> swings;
    for (const IndexRange& sweep : runsWhere({0, smooth.size()}, [&](std::size_t i) { return smooth[i] > 0.15; })) {
        if (double(sweep.size()) < 0.12 * rateHz || sweptRad(smooth, sweep, rateHz) < 0.105 ||
            std::ranges::max(sweep.of(smooth)) < 0.6 || sweep.end == smooth.size())
            continue;
        // Of two sweeps too close to be a stride, the wider is the swing.
        if (swings.empty() || double(sweep.end - swings.back().end) >= 0.4 * rateHz)
            swings.push_back(sweep);
        else if (sweptRad(smooth, sweep, rateHz) > sweptRad(smooth, swings.back(), rateHz))
            swings.back() = sweep;
    }
    return swings;
}

std::size_t heelStrikeAfter(IndexRange swing, std::span<const double> magnitude, double rateHz)
{
    const IndexRange search = around(swing.end, -0.02, 0.12, rateHz, magnitude.size());
    return std::size_t(std::ranges::max_element(search.of(magnitude)) - magnitude.begin());
}

std::size_t toeOffBefore(IndexRange swing, std::span<const double> sagittal, double rateHz)
{
    const IndexRange search = around(swing.begin, -0.2, 0, rateHz, sagittal.size());
    return std::size_t(std::ranges::min_element(search.of(sagittal)) - sagittal.begin());
}

} // namespace fogscope
