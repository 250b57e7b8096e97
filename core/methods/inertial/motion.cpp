#include "core/methods/inertial/motion.h"

#include "core/base/error.h"
#include "core/base/parallel.h"
#include "core/methods/signal_choice.h"
#include "core/model/units.h"

#include <Eigen/Eigenvalues>
#include <Eigen/Geometry>

#include <algorithm>
#include <cmath>

namespace fogscope {
namespace {

/// Where any sensor is flat, in order and apart.
std::vector<IndexRange> flatRuns(const Stream& stream)
{
    std::vector<IndexRange> found;
    for (std::size_t first = 0; first + 3 <= stream.channels.size(); first += 3) {
        const double* x = stream.channels[first].values.data();
        const double* y = stream.channels[first + 1].values.data();
        const double* z = stream.channels[first + 2].values.data();
        const auto repeats = [=](std::size_t i) { return x[i] == x[i - 1] && y[i] == y[i - 1] && z[i] == z[i - 1]; };
        for (const IndexRange& run :
             runsByPieces({1, stream.size()}, [&](IndexRange piece) { return runsWhere(piece, repeats); })) {
            if (double(run.size() + 1) >= std::min(stream.rateHz, double(stream.size())))
                found.push_back({run.begin - 1, run.end});
        }
    }
    std::ranges::sort(found, {}, &IndexRange::begin);
    std::vector<IndexRange> flat;
    for (const IndexRange& run : found) {
        if (!flat.empty() && run.begin <= flat.back().end)
            flat.back().end = std::max(flat.back().end, run.end);
        else
            flat.push_back(run);
    }
    return flat;
}

VectorView viewOfAxes(const Stream& stream, std::size_t first)
{
    const auto axes = std::span(stream.channels).subspan(first, 3);
    return VectorView(Sensor{{.timeS = stream.timeS, .channels = {axes.begin(), axes.end()}}});
}

/// Calls `take` with each sample's index, and the direction that is up then.
template <typename Take>
void followUp(const VectorView& acceleration, const VectorView& angularVelocity, double rateHz, Take take)
{
    constexpr double memoryS = 3;
    Vector3 force = Vector3::Zero();
    // Averaging in a frame that does not turn lets the accelerations of walking cancel. A first pass, backwards over
    // the opening seconds, gives the start.
    const auto advance = [&](std::size_t i, double direction) {
        force = rotationBy(-direction * angularVelocity[i] / rateHz) * force;
        force += (acceleration[i] - force) / std::max(1.0, memoryS * rateHz);
    };
    for (std::size_t i = std::min(acceleration.size(), std::size_t(3 * memoryS * rateHz)); i-- > 0;)
        advance(i, -1);
    for (std::size_t i = 0; i < acceleration.size(); ++i) {
        advance(i, 1);
        take(i, force.normalized());
    }
}

} // namespace

VectorView::VectorView(Vectors vectors) : m_stride(3), m_size(vectors.size())
{
    static_assert(sizeof(Vector3) == 3 * sizeof(double));
    if (!vectors.empty())
        m_axes = {vectors[0].data(), vectors[0].data() + 1, vectors[0].data() + 2};
}

VectorView::VectorView(const Sensor& sensor) : m_stride(1), m_size(sensor.stream.size())
{
    const auto unit = findUnit(sensor.unit());
    if (!unit || unit->quantity != sensor.role().quantity)
        fail("The unit of {} is not known. Set the unit and try again.", sensor.title());
    std::vector<Channel> axes = sensor.stream.channels;
    std::ranges::sort(axes, {}, [](const Channel& c) { return c.role.axis == Axis::Vertical ? 99 : int(c.role.axis); });
    m_axes = {axes.at(0).values.data(), axes.at(1).values.data(), axes.at(2).values.data()};
    m_toSi = unit->toSi;
}

VectorView VectorView::in(IndexRange samples) const
{
    VectorView part = *this;
    for (const double*& axis : part.m_axes)
        axis += samples.begin * m_stride;
    part.m_size = samples.size();
    return part;
}

std::vector<Vector3> VectorView::copy() const
{
    std::vector<Vector3> vectors(m_size);
    for (std::size_t i = 0; i < m_size; ++i)
        vectors[i] = (*this)[i];
    return vectors;
}

std::vector<Vector3> vectorsInSi(const Sensor& sensor)
{
    return VectorView(sensor).copy();
}

std::vector<Vector3> vectorsInSi(const Sensor& sensor, IndexRange samples)
{
    return VectorView(sensor).in(samples).copy();
}

VectorView Imu::accelerationView() const
{
    return acceleration.empty() ? viewOfAxes(stream, 0) : VectorView(acceleration);
}

VectorView Imu::angularVelocityView() const
{
    return angularVelocity.empty() ? viewOfAxes(stream, 3) : VectorView(angularVelocity);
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
    Imu imu = imuInPlace(mount);
    imu.acceleration = vectorsInSi(mount.sensors[0]);
    imu.angularVelocity = vectorsInSi(mount.sensors[1]);
    return imu;
}

Imu imuInPlace(const Mount& mount)
{
    Imu imu{mount.stream()};
    std::ranges::copy(mount.sensors.at(1).stream.channels, std::back_inserter(imu.stream.channels));
    imu.runs = liveRuns(imu.stream);
    return imu;
}

std::vector<IndexRange> liveRuns(const Stream& stream)
{
    const std::vector<IndexRange> flat = flatRuns(stream);
    std::vector<IndexRange> live;
    for (const IndexRange& stretch : stream.stretches) {
        std::size_t begin = stretch.begin;
        for (auto run = std::ranges::upper_bound(flat, begin, {}, &IndexRange::end);
             run != flat.end() && run->begin < stretch.end; begin = run++->end) {
            if (begin < run->begin)
                live.push_back({begin, run->begin});
        }
        if (begin < stretch.end)
            live.push_back({begin, stretch.end});
    }
    std::vector<std::span<const double>> series;
    series.reserve(stream.channels.size());
    for (const Channel& channel : stream.channels)
        series.push_back(channel.values);
    return completeRuns(live, series);
}

std::vector<std::string> motionNotes(const Stream& stream, double windowS)
{
    std::vector<std::string> notes = coverageNotes(stream, windowS);
    std::size_t flat = 0;
    for (const IndexRange& run : flatRuns(stream))
        flat += run.size();
    if (flat > 0)
        notes.push_back(say("A sensor is flat for {:.1f} s, and gives no result there.", double(flat) / stream.rateHz));
    return notes;
}

std::vector<double> normsOf(Vectors vectors)
{
    return normsOf(VectorView(vectors));
}

std::vector<double> normsOf(const VectorView& vectors)
{
    std::vector<double> norms(vectors.size());
    for (std::size_t i = 0; i < norms.size(); ++i)
        norms[i] = vectors[i].norm();
    return norms;
}

std::vector<double> componentsOf(Vectors vectors, const Vector3& axis)
{
    return componentsOf(VectorView(vectors), axis);
}

std::vector<double> componentsOf(const VectorView& vectors, const Vector3& axis)
{
    std::vector<double> components(vectors.size());
    for (std::size_t i = 0; i < components.size(); ++i)
        components[i] = vectors[i].dot(axis);
    return components;
}

Vector3 sagittalAxis(Vectors angularVelocity)
{
    return sagittalAxis(VectorView(angularVelocity));
}

Vector3 sagittalAxis(const VectorView& angularVelocity)
{
    const auto forEachKnown = [&](const auto& take) {
        for (std::size_t i = 0; i < angularVelocity.size(); ++i) {
            if (const Vector3 v = angularVelocity[i]; std::isfinite(v.sum()))
                take(v);
        }
    };
    Vector3 centre = Vector3::Zero();
    double count = 0;
    forEachKnown([&](const Vector3& v) {
        centre += v;
        ++count;
    });
    centre /= std::max(count, 1.0);
    Eigen::Matrix3d scatter = Eigen::Matrix3d::Zero();
    forEachKnown([&](const Vector3& v) { scatter.noalias() += (v - centre) * (v - centre).transpose(); });
    const Vector3 axis = Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d>().computeDirect(scatter).eigenvectors().col(2);
    double skew = 0;
    forEachKnown([&](const Vector3& v) {
        const double along = (v - centre).dot(axis);
        skew += along * along * along;
    });
    return skew < 0 ? Vector3(-axis) : axis;
}

Eigen::Matrix3d rotationBy(const Vector3& turn)
{
    const double angle2 = turn.squaredNorm();
    if (!(angle2 < 0.01))
        return Eigen::AngleAxisd(turn.norm(), turn.normalized()).matrix();
    // The turn of one sample is small, and there these series of the half angle's cosine and sine are exact.
    const double cosine = 1 + angle2 * (-1 / 8.0 + angle2 * (1 / 384.0 + angle2 * (-1 / 46080.0 + angle2 / 10321920)));
    const double sine = 0.5 + angle2 * (-1 / 48.0 + angle2 * (1 / 3840.0 + angle2 * (-1 / 645120.0)));
    return Eigen::Quaterniond(cosine, sine * turn.x(), sine * turn.y(), sine * turn.z()).toRotationMatrix();
}

std::vector<Vector3> trackUp(Vectors acceleration, Vectors angularVelocity, double rateHz)
{
    std::vector<Vector3> ups(acceleration.size());
    followUp(VectorView(acceleration), VectorView(angularVelocity), rateHz,
             [&](std::size_t i, const Vector3& up) { ups[i] = up; });
    return ups;
}

std::vector<double> rateAboutUp(const VectorView& acceleration, const VectorView& angularVelocity, double rateHz)
{
    std::vector<double> rate(acceleration.size());
    followUp(acceleration, angularVelocity, rateHz,
             [&](std::size_t i, const Vector3& up) { rate[i] = angularVelocity[i].dot(up); });
    return rate;
}

} // namespace fogscope
