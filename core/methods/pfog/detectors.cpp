#include "core/methods/pfog/detectors.h"

#include "core/dsp/wide.h"
#include "core/model/units.h"

#include <Eigen/Eigenvalues>

#include <algorithm>
#include <array>
#include <cmath>

namespace fogscope {
namespace {

// Each step of one window's fit depends on the previous step. So several windows are fitted together, with one array
// entry per window, in branch-free loops that the compiler vectorises.
constexpr std::size_t windowsAbreast = 8;
using PerWindow = std::array<double, windowsAbreast>;

/// Eigen's types would keep those loops from being vectorised.
struct Triple {
    double x, y, z;

    Triple operator-(const Triple& v) const { return {x - v.x, y - v.y, z - v.z}; }
    Triple operator*(double k) const { return {k * x, k * y, k * z}; }
    double dot(const Triple& v) const { return x * v.x + y * v.y + z * v.z; }
    /// Zero stays zero.
    Triple normalized() const { return *this * (1 / std::sqrt(dot(*this) + 1e-300)); }
};

struct Triples {
    PerWindow x{}, y{}, z{};

    Triple at(std::size_t w) const { return {x[w], y[w], z[w]}; }
    void set(std::size_t w, const Triple& v)
    {
        x[w] = v.x;
        y[w] = v.y;
        z[w] = v.z;
    }
};

/// A symmetric matrix: xx, yy and zz, and then yz, xz and xy.
struct Symmetric {
    Triple on, off;

    double trace() const { return on.x + on.y + on.z; }
    Triple operator*(const Triple& v) const
    {
        return {Triple{on.x, off.z, off.y}.dot(v), Triple{off.z, on.y, off.x}.dot(v),
                Triple{off.y, off.x, on.z}.dot(v)};
    }
    Symmetric plusOuter(const Triple& v) const
    {
        return {{on.x + v.x * v.x, on.y + v.y * v.y, on.z + v.z * v.z},
                {off.x + v.y * v.z, off.y + v.x * v.z, off.z + v.x * v.y}};
    }
    Symmetric lessIdentity(double k) const { return {on - Triple{k, k, k}, off}; }
    Symmetric adjugate() const
    {
        return {{on.y * on.z - off.x * off.x, on.x * on.z - off.y * off.y, on.x * on.y - off.z * off.z},
                {off.y * off.z - on.x * off.x, off.x * off.z - on.y * off.y, off.x * off.y - on.z * off.z}};
    }
};

struct TremblingFits {
    Triples centre, scatterOn, scatterOff;
    /// The mean acceleration less gravity.
    Triples offset;
    Triples axis;
    /// Near 0 where the two greatest eigenvalues nearly tie.
    PerWindow lead{};
    PerWindow cost{};

    Symmetric scatterAt(std::size_t w) const { return {scatterOn.at(w), scatterOff.at(w)}; }
    Symmetric energyAt(std::size_t w) const { return scatterAt(w).plusOuter(offset.at(w)); }
};

/// The trembling axis is the eigenvector that takes the most energy. It is not exact where `lead` is small.
FOGSCOPE_WIDE void fitAxes(TremblingFits& fits)
{
    for (std::size_t w = 0; w < windowsAbreast; ++w) {
        const Symmetric energy = fits.energyAt(w);
        const Symmetric m = energy.lessIdentity(energy.trace() / 3);
        const double spread = std::sqrt((m.on.dot(m.on) + 2 * m.off.dot(m.off)) / 6);
        const Symmetric minors = m.adjugate();
        const double determinant = m.on.x * minors.on.x + m.off.z * minors.off.z + m.off.y * minors.off.y;
        // The greatest eigenvalue of m is spread · (1 + y), where y² (y + 3) = lead. A close guess and two of Newton's
        // steps give y to 12 digits.
        const double lead = 2 + determinant / (spread * spread * spread);
        const double s = std::sqrt(lead) / 2;
        double y = s * (1.1547 + s * (-0.2045 + s * 0.05));
        y -= (y * y * (y + 3) - lead) / (3 * y * (y + 2));
        y -= (y * y * (y + 3) - lead) / (3 * y * (y + 2));
        // Each column of this adjugate lies along the eigenvector. The longest is the most exact.
        const Symmetric along = m.lessIdentity(spread * (1 + y)).adjugate();
        const double isZ = along.on.z > std::max(along.on.x, along.on.y) ? 1 : 0;
        const double isY = along.on.y > along.on.x ? 1 : 0;
        fits.axis.set(w, (along * Triple{(1 - isY) * (1 - isZ), isY * (1 - isZ), isZ}).normalized());
        fits.lead[w] = lead;
    }
}

void fitTiedAxis(TremblingFits& fits, std::size_t w)
{
    const Symmetric m = fits.energyAt(w);
    const Eigen::Matrix3d energy{{m.on.x, m.off.z, m.off.y}, {m.off.z, m.on.y, m.off.x}, {m.off.y, m.off.x, m.on.z}};
    const Vector3 axis = Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d>().computeDirect(energy).eigenvectors().col(2);
    fits.axis.set(w, {axis.x(), axis.y(), axis.z()});
}

/// Gravity takes what the trembling axis leaves. The cost is the energy that neither explains.
FOGSCOPE_WIDE void fitGravity(TremblingFits& fits)
{
    for (std::size_t w = 0; w < windowsAbreast; ++w) {
        const Triple centre = fits.centre.at(w);
        const Triple axis = fits.axis.at(w);
        const Triple offset = centre - (centre - axis * axis.dot(fits.offset.at(w))).normalized() * standardGravity;
        const Symmetric scatter = fits.scatterAt(w);
        fits.offset.set(w, offset);
        fits.cost[w] =
            scatter.trace() - axis.dot(scatter * axis) + offset.dot(offset) - axis.dot(offset) * axis.dot(offset);
    }
}

void detectAbreast(std::span<const WindowSums> windows, std::span<DetectorStatistics> statistics)
{
    constexpr double gyroscopeSigma = 0.8;
    TremblingFits fits;
    PerWindow whole{};
    for (std::size_t w = 0; w < windows.size(); ++w) {
        const double share = 1 / windows[w].count;
        const Vector3& sum = windows[w].acceleration;
        const Eigen::Matrix3d& squares = windows[w].scatter;
        const Triple c = Triple{sum.x(), sum.y(), sum.z()} * share;
        const Symmetric outer = Symmetric{}.plusOuter(c);
        fits.centre.set(w, c);
        fits.scatterOn.set(w, Triple{squares(0, 0), squares(1, 1), squares(2, 2)} * share - outer.on);
        fits.scatterOff.set(w, Triple{squares(1, 2), squares(0, 2), squares(0, 1)} * share - outer.off);
        fits.offset.set(w, c - c.normalized() * standardGravity);
        const double offGravity = fits.scatterAt(w).trace() + std::pow(std::sqrt(c.dot(c)) - standardGravity, 2);
        whole[w] = windows[w].turning * share / (gyroscopeSigma * gyroscopeSigma) + offGravity;
        statistics[w].first = std::numeric_limits<double>::infinity();
    }
    std::array<bool, windowsAbreast> isOpen{};
    std::fill_n(isOpen.begin(), windows.size(), true);
    for (int round = 0; round < 10 && std::ranges::count(isOpen, true) > 0; ++round) {
        fitAxes(fits);
        for (std::size_t w = 0; w < windows.size(); ++w) {
            if (isOpen[w] && !(fits.lead[w] > 1e-4))
                fitTiedAxis(fits, w);
        }
        fitGravity(fits);
        for (std::size_t w = 0; w < windows.size(); ++w) {
            if (!isOpen[w])
                continue;
            isOpen[w] = !(windows[w].count * std::abs(statistics[w].first - fits.cost[w]) < 0.001);
            statistics[w] = {fits.cost[w], whole[w] - fits.cost[w]};
        }
    }
}

} // namespace

DetectorStatistics detect(Vectors acceleration, Vectors angularVelocity)
{
    WindowSums sums;
    for (std::size_t i = 0; i < acceleration.size(); ++i)
        sums.add(acceleration[i], angularVelocity[i]);
    return detect(sums);
}

DetectorStatistics detect(const WindowSums& sums)
{
    DetectorStatistics statistics;
    detectAbreast({&sums, 1}, {&statistics, 1});
    return statistics;
}

void detect(std::span<const WindowSums> windows, std::span<DetectorStatistics> statistics)
{
    for (std::size_t first = 0; first < windows.size(); first += windowsAbreast)
        detectAbreast(windows.subspan(first, std::min(windowsAbreast, windows.size() - first)),
                      statistics.subspan(first));
}

} // namespace fogscope
