#pragma once

#include "core/methods/need.h"

#include <Eigen/Core>

#include <array>

namespace fogscope {

using Vector3 = Eigen::Vector3d;
using Vectors = std::span<const Vector3>;

/// A three-axis sensor's samples in m/s² or rad/s. Its axes are put in the order x, y, z, or forward, lateral,
/// vertical, and taken as right-handed. Throws Error if its unit is not known.
std::vector<Vector3> vectorsInSi(const Sensor& sensor);
std::vector<Vector3> vectorsInSi(const Sensor& sensor, IndexRange samples);

/// A non-owning view of the same samples. It avoids a copy, which for a day's recording would be a quarter of a
/// gigabyte.
class VectorView {
public:
    explicit VectorView(Vectors vectors);
    /// Throws Error if the sensor's unit is not known.
    explicit VectorView(const Sensor& sensor);
    /// In the order and the unit that they are given in.
    VectorView(const Samples& x, const Samples& y, const Samples& z)
        : m_axes{x.data(), y.data(), z.data()}, m_stride(1), m_size(x.size())
    {
    }

    std::size_t size() const { return m_size; }
    Vector3 operator[](std::size_t i) const
    {
        return {m_toSi * m_axes[0][i * m_stride], m_toSi * m_axes[1][i * m_stride], m_toSi * m_axes[2][i * m_stride]};
    }
    VectorView in(IndexRange samples) const;
    std::vector<Vector3> copy() const;

private:
    std::array<const double*, 3> m_axes{};
    std::size_t m_stride;
    std::size_t m_size;
    double m_toSi = 1;
};

/// An accelerometer and a gyroscope at one place.
struct Imu {
    /// The times, with the six channels as they were given.
    Stream stream;
    /// Both are empty in an Imu from `imuInPlace`. The view functions work in either case.
    std::vector<Vector3> acceleration;
    std::vector<Vector3> angularVelocity;
    /// Where no sample is missing, and the sensor is not flat.
    std::vector<IndexRange> runs;

    const Role& role() const { return stream.channels.front().role; }
    Vectors accelerationIn(IndexRange run) const { return Vectors(acceleration).subspan(run.begin, run.size()); }
    Vectors angularVelocityIn(IndexRange run) const { return Vectors(angularVelocity).subspan(run.begin, run.size()); }
    VectorView accelerationView() const;
    VectorView angularVelocityView() const;
};

/// The requirement for an accelerometer and a gyroscope together at one of these sites.
Need imuNeed(std::vector<Site> sites);
/// `mount` must satisfy `imuNeed`.
Imu imuOf(const Mount& mount);
/// The same, with no copy of its samples.
Imu imuInPlace(const Mount& mount);

/// The runs in which no channel is missing and no sensor holds one value on all its axes for a second or more, as a
/// sensor does that is off or has lost its link. The channels come three to a sensor.
std::vector<IndexRange> liveRuns(const Stream& stream);
/// `coverageNotes`, and a note on any flat part.
std::vector<std::string> motionNotes(const Stream& stream, double windowS);

std::vector<double> normsOf(Vectors vectors);
std::vector<double> normsOf(const VectorView& vectors);
std::vector<double> componentsOf(Vectors vectors, const Vector3& axis);
std::vector<double> componentsOf(const VectorView& vectors, const Vector3& axis);

/// The axis of greatest variance, signed so that the angular velocity about it is skewed to the positive: on a shank,
/// so that swing is positive. Missing samples are passed over.
Vector3 sagittalAxis(Vectors angularVelocity);
Vector3 sagittalAxis(const VectorView& angularVelocity);

/// The up direction in the sensor's axes at each sample, by a complementary filter: the gyroscope propagates it, and
/// the accelerometer corrects it over a few seconds.
std::vector<Vector3> trackUp(Vectors acceleration, Vectors angularVelocity, double rateHz);
/// The angular velocity about that direction, in rad/s.
std::vector<double> rateAboutUp(const VectorView& acceleration, const VectorView& angularVelocity, double rateHz);

/// The rotation by a vector's length, in radians, about its direction.
Eigen::Matrix3d rotationBy(const Vector3& turn);

} // namespace fogscope
