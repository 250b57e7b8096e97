#include "core/methods/inertial/motion.h"

#include "core/methods/signal_choice.h"
#include "core/model/error.h"
#include "core/model/units.h"

#include <Eigen/Eigenvalues>
#include <Eigen/Geometry>

#include <algorithm>
#include <cmath>

namespace fogscope {
namespace {

/// 0 where a sensor is live, and missing where it is flat.
std::vector<double> livenessOf(const Stream& stream)
{
    std::vector<double> live(stream.size());
    for (std::size_t first = 0; first + 3 <= stream.channels.size(); first += 3) {
        const auto axes = std::span(stream.channels).subspan(first, 3);
        for (std::size_t begin = 0, end = 1; begin < live.size(); begin = end++) {
            while (end < live.size() &&
                   std::ranges::all_of(axes, [&](const Channel& c) { return c.values[end] == c.values[begin]; }))
                ++end;
            if (double(end - begin) >= std::min(stream.rateHz, double(live.size())) && end - begin > 1)
                std::fill_n(live.data() + begin, end - begin, missing);
        }
    }
    return live;
}

} // namespace

std::vector<Vector3> vectorsInSi(const Sensor& sensor)
{
    return vectorsInSi(sensor, {0, sensor.stream.size()});
}

std::vector<Vector3> vectorsInSi(const Sensor& sensor, IndexRange samples)
{
    const auto unit = findUnit(sensor.unit());
    if (!unit || unit->quantity != sensor.role().quantity)
        fail("The unit of {} is not known. Give it, and try again.", sensor.title());
    std::vector<Channel> axes = sensor.stream.channels;
    std::ranges::sort(axes, {}, [](const Channel& c) { return c.role.axis == Axis::Vertical ? 99 : int(c.role.axis); });
    std::vector<Vector3> vectors(samples.size());
    for (std::size_t i = samples.begin; i < samples.end; ++i)
        vectors[i - samples.begin] =
            unit->toSi * Vector3(axes.at(0).values[i], axes.at(1).values[i], axes.at(2).values[i]);
    return vectors;
}

Need imuNeed(std::vector<Site> sites)
{
    return {.quantities = {Quantity::Acceleration, Quantity::AngularVelocity},
            .together = true,
            .sites = std::move(sites),
            .leastAxes = 3};
}

Imu imuOf(const Mount& mount)
{
    Imu imu{mount.stream(), vectorsInSi(mount.sensors.at(0)), vectorsInSi(mount.sensors.at(1))};
    std::ranges::copy(mount.sensors[1].stream.channels, std::back_inserter(imu.stream.channels));
    imu.runs = liveRuns(imu.stream);
    return imu;
}

std::vector<IndexRange> liveRuns(const Stream& stream)
{
    const std::vector<double> live = livenessOf(stream);
    std::vector<std::span<const double>> series{live};
    for (const Channel& channel : stream.channels)
        series.push_back(channel.values);
    return completeRuns(stream.stretches, series);
}

std::vector<std::string> motionNotes(const Stream& stream, double windowS)
{
    std::vector<std::string> notes = coverageNotes(stream, windowS);
    if (const auto flat = std::ranges::count_if(livenessOf(stream), [](double v) { return std::isnan(v); }); flat > 0)
        notes.push_back(
            fmt::format("A sensor is flat for {:.1f} s, and gives no result there.", double(flat) / stream.rateHz));
    return notes;
}

std::vector<double> normsOf(Vectors vectors)
{
    std::vector<double> norms(vectors.size());
    std::ranges::transform(vectors, norms.begin(), [](const Vector3& v) { return v.norm(); });
    return norms;
}

std::vector<double> componentsOf(Vectors vectors, const Vector3& axis)
{
    std::vector<double> components(vectors.size());
    std::ranges::transform(vectors, components.begin(), [&](const Vector3& v) { return v.dot(axis); });
    return components;
}

Vector3 sagittalAxis(Vectors angularVelocity)
{
    std::vector<Vector3> known;
    std::ranges::copy_if(angularVelocity, std::back_inserter(known), [](const Vector3& v) { return v.allFinite(); });
    Vector3 centre = Vector3::Zero();
    for (const Vector3& v : known)
        centre += v / double(known.size());
    Eigen::Matrix3d scatter = Eigen::Matrix3d::Zero();
    for (const Vector3& v : known)
        scatter += (v - centre) * (v - centre).transpose();
    const Vector3 axis = Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d>().computeDirect(scatter).eigenvectors().col(2);
    double skew = 0;
    for (const Vector3& v : known)
        skew += std::pow((v - centre).dot(axis), 3);
    return skew < 0 ? Vector3(-axis) : axis;
}

Eigen::Matrix3d rotationBy(const Vector3& turn)
{
    return Eigen::AngleAxisd(turn.norm(), turn.normalized()).matrix();
}

std::vector<Vector3> trackUp(Vectors acceleration, Vectors angularVelocity, double rateHz)
{
    constexpr double memoryS = 3;
    std::vector<Vector3> up(acceleration.size());
    Vector3 force = Vector3::Zero();
    // Averaging in a frame that does not turn lets the accelerations of walking cancel. A first pass, backwards over
    // the opening seconds, gives the start.
    const auto advance = [&](std::size_t i, double direction) {
        force = rotationBy(-direction * angularVelocity[i] / rateHz) * force;
        force += (acceleration[i] - force) / std::max(1.0, memoryS * rateHz);
    };
    for (std::size_t i = std::min(up.size(), std::size_t(3 * memoryS * rateHz)); i-- > 0;)
        advance(i, -1);
    for (std::size_t i = 0; i < up.size(); ++i) {
        advance(i, 1);
        up[i] = force.normalized();
    }
    return up;
}

} // namespace fogscope
