#include "core/methods/pfog/detectors.h"

#include "core/model/units.h"

#include <Eigen/Eigenvalues>

#include <cmath>
#include <utility>

namespace fogscope {

DetectorStatistics detect(Vectors acceleration, Vectors angularVelocity)
{
    WindowSums sums;
    for (std::size_t i = 0; i < acceleration.size(); ++i)
        sums.add(acceleration[i], angularVelocity[i]);
    return detect(sums);
}

DetectorStatistics detect(const WindowSums& sums)
{
    constexpr double gyroscopeSigma = 0.8;
    const double count = sums.count;
    const Vector3 centre = sums.acceleration / count;
    const Eigen::Matrix3d scatter = sums.scatter / count - centre * centre.transpose();

    // Alternate between the trembling axis, which takes the most energy, and gravity, which takes what it leaves.
    Vector3 up = centre.normalized();
    double across = std::numeric_limits<double>::infinity();
    Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> solver;
    for (int i = 0; i < 10; ++i) {
        Vector3 offset = centre - standardGravity * up;
        const Vector3 axis = solver.computeDirect(scatter + offset * offset.transpose()).eigenvectors().col(2);
        up = (centre - axis * axis.dot(offset)).normalized();
        offset = centre - standardGravity * up;
        const double cost =
            scatter.trace() - axis.dot(scatter * axis) + offset.squaredNorm() - std::pow(axis.dot(offset), 2);
        if (count * std::abs(std::exchange(across, cost) - cost) < 0.001)
            break;
    }
    const double offGravity = scatter.trace() + std::pow(centre.norm() - standardGravity, 2);
    return {across, sums.turning / count / (gyroscopeSigma * gyroscopeSigma) + offGravity - across};
}

} // namespace fogscope
