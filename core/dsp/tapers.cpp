#include "core/dsp/tapers.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace fogscope {
namespace {

/// The symmetric tridiagonal matrix whose eigenvectors are the Slepian sequences (Slepian 1978).
/// A dense solver would take minutes for a 5 s window at 1000 Hz; bisection and inverse iteration take milliseconds.
class SlepianMatrix {
public:
    SlepianMatrix(std::size_t size, double halfBandwidth) : m_diagonal(size), m_below(size)
    {
        const auto n = double(size);
        for (std::size_t i = 0; i < size; ++i) {
            m_diagonal[i] = std::pow((n - 1) / 2 - double(i), 2) * std::cos(2 * std::numbers::pi * halfBandwidth / n);
            m_below[i] = double(i) * (n - double(i)) / 2;
        }
    }

    /// The highest eigenvalues, in falling order. They are sought side by side, so that their divisions overlap.
    std::vector<double> eigenvalues(std::size_t count) const
    {
        std::vector<double> high(count, std::pow(double(m_diagonal.size()), 2));
        std::vector<double> low(count, -std::pow(double(m_diagonal.size()), 2));
        for (int step = 0; step < 46; ++step) {
            std::vector<double> pivot(count, 1);
            std::vector<std::size_t> above(count);
            for (std::size_t i = 0; i < m_diagonal.size(); ++i) {
                for (std::size_t rank = 0; rank < count; ++rank) {
                    pivot[rank] = nextPivot(i, (low[rank] + high[rank]) / 2, pivot[rank]);
                    above[rank] += pivot[rank] > 0 ? 1 : 0;
                }
            }
            for (std::size_t rank = 0; rank < count; ++rank)
                (above[rank] > rank ? low : high)[rank] = (low[rank] + high[rank]) / 2;
        }
        return high;
    }

    /// Replaces x with (A − shift I)⁻¹ x.
    void solveShifted(double shift, std::vector<double>& x) const
    {
        const std::vector<double> pivot = pivots(shift);
        for (std::size_t i = 1; i < x.size(); ++i)
            x[i] -= m_below[i] / pivot[i - 1] * x[i - 1];
        x.back() /= pivot.back();
        for (std::size_t i = x.size() - 1; i-- > 0;)
            x[i] = (x[i] - m_below[i + 1] * x[i + 1]) / pivot[i];
    }

private:
    /// The diagonal of the LDLᵀ factors of A − shift I. As many are positive as there are eigenvalues above the shift.
    std::vector<double> pivots(double shift) const
    {
        std::vector<double> pivot(m_diagonal.size());
        for (std::size_t i = 0; i < pivot.size(); ++i)
            pivot[i] = nextPivot(i, shift, i > 0 ? pivot[i - 1] : 1);
        return pivot;
    }

    double nextPivot(std::size_t i, double shift, double before) const
    {
        const double pivot = m_diagonal[i] - shift - m_below[i] * m_below[i] / before;
        return std::abs(pivot) < 1e-12 ? -1e-12 : pivot;
    }

    std::vector<double> m_diagonal;
    std::vector<double> m_below;
};

Taper withUnitEnergy(Taper taper)
{
    const double norm = std::sqrt(std::inner_product(taper.begin(), taper.end(), taper.begin(), 0.0));
    for (double& value : taper)
        value /= norm;
    return taper;
}

} // namespace

std::vector<Taper> slepianTapers(std::size_t size, double halfBandwidth, std::size_t count)
{
    const SlepianMatrix matrix(size, halfBandwidth);
    const std::vector<double> eigenvalues = matrix.eigenvalues(count);
    std::vector<Taper> tapers;
    for (std::size_t order = 0; order < count; ++order) {
        // A sine with as many zero crossings is a good start.
        Taper taper(size);
        for (std::size_t i = 0; i < size; ++i)
            taper[i] = std::sin(std::numbers::pi * double((order + 1) * (i + 1)) / double(size + 1));
        for (int i = 0; i < 4; ++i) {
            matrix.solveShifted(eigenvalues[order], taper);
            taper = withUnitEnergy(std::move(taper));
        }
        tapers.push_back(std::move(taper));
    }
    return tapers;
}

Taper hannTaper(std::size_t size)
{
    Taper taper(size);
    for (std::size_t i = 0; i < size; ++i)
        taper[i] = std::pow(std::sin(std::numbers::pi * (double(i) + 0.5) / double(size)), 2);
    return withUnitEnergy(std::move(taper));
}

Taper flatTaper(std::size_t size)
{
    return withUnitEnergy(Taper(size, 1));
}

} // namespace fogscope
