#pragma once

#include <complex>
#include <cstdint>
#include <span>

/// Statistics of angles, in degrees. Empty input gives NaN.
namespace fogscope {

/// The same direction in [0, 360).
double wrappedDeg(double angleDeg);
/// The shorter turn from `fromDeg` to `toDeg`, in [−180, 180].
double turnDeg(double fromDeg, double toDeg);

/// The mean of exp(i · order · angle). The first finds one lobe, and the second two opposite ones.
std::complex<double> circularMoment(std::span<const double> anglesDeg, int order);

struct CircularSummary {
    std::size_t n = 0;
    double meanDeg = 0;
    /// The lengths of the first and second moments, from 0 to 1.
    double resultant = 0;
    double secondMoment = 0;
    /// Against the uniform distribution, by Zar's approximation.
    double rayleighP = 0;
};

CircularSummary summarizeAngles(std::span<const double> anglesDeg);

/// The probability of angles at least as concentrated as `observedDeg`, if they came from the same distribution as
/// `simulatedDeg`. Concentration is the sum of the squared lengths of the first two moments. It is a permutation test,
/// so the smallest p-value is 1 / (draws + 1).
double bunchingP(std::span<const double> observedDeg, std::span<const double> simulatedDeg, std::uint64_t seed,
                 std::size_t draws = 9999);

} // namespace fogscope
