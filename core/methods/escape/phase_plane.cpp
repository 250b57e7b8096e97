#include "core/methods/escape/phase_plane.h"

#include "core/stats/circular.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace fogscope {

Complex PhasePoint::complex() const
{
    return std::polar(amplitude, phaseDeg * std::numbers::pi / 180);
}

std::vector<PhasePoint> normalized(std::span<const Complex> interval)
{
    const Complex centre = std::accumulate(interval.begin(), interval.end(), Complex()) / double(interval.size());
    std::vector<PhasePoint> points(interval.size());
    double greatest = 0;
    for (std::size_t i = 0; i < points.size(); ++i) {
        const Complex point = interval[i] - centre;
        points[i] = {std::sqrt(std::norm(point)), wrappedDeg(std::arg(point) * 180 / std::numbers::pi)};
        greatest = std::max(greatest, points[i].amplitude);
    }
    for (PhasePoint& point : points)
        point.amplitude = greatest > 0 ? point.amplitude / greatest : 0;
    return points;
}

PolarGrid PolarGrid::withBoxes(double p, double qDeg)
{
    return {std::uint32_t(std::ceil(1 / p - 1e-9)), std::uint32_t(std::ceil(360 / qDeg - 1e-9))};
}

Box PolarGrid::boxOf(PhasePoint point) const
{
    // A ring holds its outer edge, and a sector its first.
    const double depth = point.amplitude * rings;
    const auto whole = Box(depth);
    const Box ring = std::min(whole > 0 && double(whole) == depth ? whole - 1 : whole, rings - 1);
    return ring * sectors + std::min(Box(point.phaseDeg * (sectors / 360.0)), sectors - 1);
}

BoxPath PolarGrid::boxesOf(std::span<const PhasePoint> points) const
{
    BoxPath path(points.size());
    std::ranges::transform(points, path.begin(), [this](PhasePoint point) { return boxOf(point); });
    return path;
}

PhasePoint PolarGrid::centreOf(Box box) const
{
    const Box ring = box / sectors;
    return {(ring + 0.5) / rings, (box % sectors + 0.5) * 360 / sectors};
}

IndexRange steppingSamples(const BoxPath& path, const PolarGrid& grid)
{
    std::vector<std::uint32_t> lastVisit(grid.size());
    for (std::size_t i = 0; i < path.size(); ++i)
        lastVisit[path[i]] = std::uint32_t(i);

    IndexRange largest;
    std::size_t mostBoxes = 1;
    std::size_t begin = 0;
    std::size_t reach = 0;
    std::size_t boxes = 0;
    for (std::size_t i = 0; i < path.size(); ++i) {
        reach = std::max<std::size_t>(reach, lastVisit[path[i]]);
        boxes += lastVisit[path[i]] == i ? 1 : 0;
        if (reach > i)
            continue;
        if (boxes > mostBoxes) {
            mostBoxes = boxes;
            largest = {begin, i + 1};
        }
        begin = i + 1;
        boxes = 0;
    }
    return largest;
}

} // namespace fogscope
