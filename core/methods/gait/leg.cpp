#include "core/methods/gait/leg.h"

#include "core/dsp/series.h"
#include "core/methods/gait/steps.h"
#include "core/methods/inertial/navigator.h"
#include "core/model/units.h"

#include <Eigen/Geometry>

#include <algorithm>
#include <map>
#include <numeric>

namespace fogscope {
namespace {

/// The calmest moment after each heel strike, before the foot can have left the floor again.
std::vector<std::size_t> midStances(const Leg& leg, const std::vector<double>& unrest)
{
    const double rateHz = leg.imu.stream.rateHz;
    std::vector<std::size_t> calmest;
    for (const HeelStrike& strike : leg.strikes) {
        const auto toeOff = std::ranges::upper_bound(leg.toeOffs, strike.sample);
        const std::size_t end = std::min({leg.runOf(strike.sample).end, strike.sample + std::size_t(0.7 * rateHz),
                                          toeOff != leg.toeOffs.end() ? *toeOff : unrest.size()});
        const std::size_t begin = std::min(strike.sample + std::size_t(0.1 * rateHz), end - 1);
        calmest.push_back(std::size_t(std::min_element(unrest.data() + begin, unrest.data() + end) - unrest.data()));
    }
    return calmest;
}

/// Where the foot is at each mid-stance.
std::map<std::size_t, Vector3> navigatedPositions(const Leg& leg, const std::vector<double>& unrest,
                                                  const std::vector<std::size_t>& midStance)
{
    const Imu& imu = leg.imu;
    const VectorView acceleration = imu.accelerationView();
    const VectorView angularVelocity = imu.angularVelocityView();
    std::vector<bool> isMidStance(unrest.size());
    for (const std::size_t sample : midStance)
        isMidStance[sample] = true;
    std::map<std::size_t, Vector3> positions;
    for (const IndexRange& run : imu.runs) {
        Navigator navigator(imu.stream.rateHz);
        for (std::size_t i = run.begin; i < run.end; ++i) {
            const bool isCalm = unrest[i] < 0.35 && std::abs(leg.magnitude[i] - standardGravity) < 0.8;
            navigator.update(acceleration[i], angularVelocity[i], isCalm || isMidStance[i]);
            if (isMidStance[i])
                positions[i] = navigator.position();
        }
    }
    return positions;
}

/// At both ends the shank pivots about the ankle, which gives its velocity. Whatever else the integral has gained by
/// the end is an error of tilt, which grows evenly and is taken out.
double integratedLengthM(const VectorView& acceleration, const VectorView& angularVelocity, double rateHz,
                         IndexRange samples)
{
    constexpr double aboveAnkleM = 0.1;
    const double stepS = 1 / rateHz;
    const Vector3 up = acceleration[samples.begin].normalized();
    Eigen::Matrix3d attitude = Eigen::Matrix3d::Identity();
    const auto pivoting = [&](std::size_t i) -> Vector3 {
        return attitude * angularVelocity[i].cross(aboveAnkleM * up);
    };
    Vector3 velocity = pivoting(samples.begin);
    Vector3 travel = Vector3::Zero();
    for (std::size_t i = samples.begin; i < samples.end; ++i) {
        const Eigen::Matrix3d halfTurn = rotationBy(angularVelocity[i] * stepS / 2);
        const Vector3 gain = (attitude * halfTurn * acceleration[i] - standardGravity * up) * stepS;
        attitude *= halfTurn * halfTurn;
        travel += (velocity + gain / 2) * stepS;
        velocity += gain;
    }
    travel -= (velocity - pivoting(samples.end)) * double(samples.size()) * stepS / 2;
    return travel.norm();
}

void applyEdits(Leg& leg, const std::vector<StrikeEdit>& edits)
{
    for (const StrikeEdit& edit : edits) {
        if (edit.side != leg.side())
            continue;
        // A strike that is put in takes the place of any found at about the same moment.
        std::erase_if(leg.strikes, [&](const HeelStrike& strike) {
            return std::abs(leg.timeOf(strike) - edit.timeS) < sameStrikeS;
        });
        const double halfS = 0.5 / leg.imu.stream.rateHz;
        const IndexRange near = indicesIn(leg.imu.stream.timeS, {edit.timeS - halfS, edit.timeS + 2 * halfS});
        if (edit.added && near.size() > 0 && leg.runOf(near.begin).size() > 0)
            leg.strikes.push_back({near.begin, true});
    }
    std::ranges::sort(leg.strikes, {}, &HeelStrike::sample);
}

} // namespace

IndexRange Leg::runOf(std::size_t sample) const
{
    const auto run = std::ranges::upper_bound(imu.runs, sample, {}, &IndexRange::end);
    return run != imu.runs.end() && run->begin <= sample ? *run : IndexRange();
}

Leg findSteps(Imu imu, const std::vector<StrikeEdit>& edits)
{
    const double rateHz = imu.stream.rateHz;
    Leg leg{std::move(imu)};
    leg.magnitude = normsOf(leg.imu.accelerationView());
    const VectorView angularVelocity = leg.imu.angularVelocityView();
    leg.sagittal = componentsOf(angularVelocity, swingAxis(angularVelocity, rateHz));
    for (const IndexRange& run : leg.imu.runs) {
        for (const IndexRange& swing : findSwings(run.of(leg.sagittal), rateHz)) {
            leg.strikes.push_back({run.begin + heelStrikeAfter(swing, run.of(leg.magnitude), rateHz)});
            leg.toeOffs.push_back(run.begin + toeOffBefore(swing, run.of(leg.sagittal), rateHz));
        }
    }
    std::ranges::sort(leg.toeOffs);
    applyEdits(leg, edits);
    return leg;
}

std::vector<double> strideLengthsM(const Leg& leg)
{
    const Imu& imu = leg.imu;
    const VectorView acceleration = imu.accelerationView();
    const VectorView angularVelocity = imu.angularVelocityView();
    const bool onFoot = imu.role().site == Site::Foot;
    const std::vector<double> unrest =
        movingAverage(normsOf(angularVelocity), std::size_t(0.08 * imu.stream.rateHz) | 1);
    const std::vector<std::size_t> midStance = midStances(leg, unrest);
    const auto positions = onFoot ? navigatedPositions(leg, unrest, midStance) : std::map<std::size_t, Vector3>();

    std::vector<double> lengthsM;
    for (std::size_t i = 1; i < leg.strikes.size(); ++i) {
        const IndexRange samples{midStance[i - 1], midStance[i]};
        const bool isStride = isStrideDuration(leg.timeOf(leg.strikes[i]) - leg.timeOf(leg.strikes[i - 1])) &&
                              samples.begin < samples.end && samples.end < leg.runOf(samples.begin).end;
        if (!isStride)
            lengthsM.push_back(missing);
        else if (onFoot)
            lengthsM.push_back((positions.at(samples.end) - positions.at(samples.begin)).head<2>().norm());
        else
            lengthsM.push_back(integratedLengthM(acceleration, angularVelocity, imu.stream.rateHz, samples));
    }
    return lengthsM;
}

double stepLengthM(const Leg& stanceLeg, Interval stance, double legLengthM)
{
    const auto turning = indicesIn(stanceLeg.imu.stream.timeS, stance).of(stanceLeg.sagittal);
    const double angleRad = std::accumulate(turning.begin(), turning.end(), 0.0) / stanceLeg.imu.stream.rateHz;
    return legLengthM * std::sqrt(2 - 2 * std::cos(angleRad));
}

} // namespace fogscope
