#include "core/dsp/band_power.h"

#include "core/dsp/fft.h"
#include "core/dsp/wide.h"

#include <Eigen/Core>

#include <algorithm>
#include <array>

namespace fogscope {
namespace {

using Eigen::Index;

/// Q(i, j) = kernel(|i − j|) · Σ taper(i) taper(j). The kernel is the transform of the trapezoid weights.
std::vector<double> bandKernel(const SpectrumEstimator& estimator, Band band)
{
    const double stepHz = estimator.rateHz / double(estimator.fftSize);
    const double toDensity = 2 / (estimator.rateHz * double(estimator.tapers.size()));
    Fft fft(estimator.fftSize);
    fft.load({});
    for (std::size_t bin = 0; bin < estimator.fftSize / 2; ++bin) {
        const double left = std::max(double(bin) * stepHz, band.lowHz);
        const double right = std::min(double(bin + 1) * stepHz, band.highHz);
        const double area = std::max(right - left, 0.0) * toDensity;
        const double share = (left + right) / 2 / stepHz - double(bin);
        fft.buffer()[bin] += area * (1 - share);
        fft.buffer()[bin + 1] += area * share;
    }
    fft.forward();
    std::vector<double> kernel(estimator.tapers.front().size());
    for (std::size_t lag = 0; lag < kernel.size(); ++lag)
        kernel[lag] = fft.buffer()[lag].real();
    return kernel;
}

/// The pivoted Cholesky factor of Q on even (parity 1) or odd (−1) windows, as functions on the whole window's first
/// half.
std::vector<Eigen::VectorXd> factorHalf(const std::vector<Taper>& tapers, const std::vector<double>& kernel,
                                        double parity)
{
    const auto size = Index(kernel.size());
    const Index half = (size + 1) / 2;
    const auto whole = [&](Index i, Index j) {
        double overlap = 0;
        for (const Taper& taper : tapers)
            overlap += taper[i] * taper[j];
        return overlap * kernel[std::abs(i - j)];
    };
    const auto folded = [&](Index i, Index j) { return (whole(i, j) + parity * whole(i, size - 1 - j)) / 2; };

    Eigen::VectorXd residual = Eigen::VectorXd::NullaryExpr(half, [&](Index i) { return folded(i, i); });
    const double tolerance = 1e-13 * residual.maxCoeff();
    std::vector<Eigen::VectorXd> columns;
    for (Index pivot = 0; residual.maxCoeff(&pivot) > tolerance && Index(columns.size()) < half;) {
        Eigen::VectorXd column = Eigen::VectorXd::NullaryExpr(half, [&](Index i) { return folded(i, pivot); });
        for (const Eigen::VectorXd& earlier : columns)
            column -= earlier(pivot) * earlier;
        column /= std::sqrt(residual(pivot));
        residual -= column.cwiseAbs2();
        residual(pivot) = 0;
        columns.push_back(std::move(column));
    }
    return columns;
}

/// Detrending is a symmetric projection, so it can be applied to the basis once instead of to every window.
void removeTrend(Eigen::VectorXd& column, const Eigen::VectorXd& trend, const Eigen::VectorXd& weight)
{
    const Eigen::VectorXd weighted = trend.cwiseProduct(weight);
    column -= trend * (column.dot(weighted) / trend.dot(weighted));
}

/// One value for each window of a batch that is processed together.
struct alignas(64) Abreast : std::array<double, 8> {};

/// Adds the squares of the windows' projections on `rank` columns.
FOGSCOPE_WIDE void addProjected(const double* columns, std::size_t rank, std::span<const Abreast> halves,
                                Abreast& power)
{
    // Several columns at a time keep the processor's adders busy.
    constexpr std::size_t group = 4;
    for (std::size_t first = 0; first < rank; first += group) {
        std::array<const double*, group> column{};
        for (std::size_t c = 0; c < group; ++c)
            column[c] = columns + std::min(first + c, rank - 1) * halves.size();
        using Four = double __attribute__((vector_size(32), aligned(8), may_alias));
        Four low[group]{};  // NOLINT(modernize-avoid-c-arrays): a template would drop the attributes
        Four high[group]{}; // NOLINT(modernize-avoid-c-arrays)
        for (std::size_t i = 0; i < halves.size(); ++i) {
            const auto* values = reinterpret_cast<const Four*>(halves[i].data());
            for (std::size_t c = 0; c < group; ++c) {
                low[c] += column[c][i] * values[0];
                high[c] += column[c][i] * values[1];
            }
        }
        for (std::size_t c = 0; c < std::min(group, rank - first); ++c) {
            for (std::size_t w = 0; w < 4; ++w) {
                power[w] += low[c][w] * low[c][w];
                power[w + 4] += high[c][w] * high[c][w];
            }
        }
    }
}

} // namespace

BandPower::BandPower(const SpectrumEstimator& estimator, const std::vector<Band>& bands)
    : m_size(estimator.tapers.front().size())
{
    const auto half = Index((m_size + 1) / 2);
    // Folding adds the middle sample of an odd-sized window to itself.
    Eigen::VectorXd weight = Eigen::VectorXd::Ones(half);
    if (m_size % 2 == 1)
        weight(half - 1) = 0.5;
    const Eigen::VectorXd level = Eigen::VectorXd::Ones(half);
    const Eigen::VectorXd slope =
        Eigen::VectorXd::NullaryExpr(half, [&](Index i) { return double(i) - double(m_size - 1) / 2; });

    for (const Band& band : bands) {
        const std::vector<double> kernel = bandKernel(estimator, band);
        for (const bool even : {true, false}) {
            Basis& basis = even ? m_even : m_odd;
            auto columns = factorHalf(estimator.tapers, kernel, even ? 1 : -1);
            basis.ranks.push_back(columns.size());
            for (Eigen::VectorXd& column : columns) {
                if (even || estimator.removesSlope)
                    removeTrend(column, even ? level : slope, weight);
                column.array() *= weight.array();
                basis.values.insert(basis.values.end(), column.begin(), column.end());
            }
        }
    }
}

std::vector<std::vector<double>> BandPower::of(std::span<const double> signal, std::size_t hop, std::size_t count) const
{
    constexpr std::size_t block = Abreast().size();
    const std::size_t half = (m_size + 1) / 2;
    std::vector<std::vector<double>> powers(m_even.ranks.size(), std::vector<double>(count));
    std::vector<Abreast> evenHalves(half);
    std::vector<Abreast> oddHalves(half);
    for (std::size_t first = 0; first < count; first += block) {
        const std::size_t windows = std::min(block, count - first);
        for (std::size_t w = 0; w < windows; ++w) {
            const double* window = signal.data() + (first + w) * hop;
            for (std::size_t i = 0; i < half; ++i) {
                evenHalves[i][w] = window[i] + window[m_size - 1 - i];
                oddHalves[i][w] = window[i] - window[m_size - 1 - i];
            }
        }
        const double* even = m_even.values.data();
        const double* odd = m_odd.values.data();
        for (std::size_t band = 0; band < powers.size(); ++band) {
            Abreast power{};
            addProjected(even, m_even.ranks[band], evenHalves, power);
            addProjected(odd, m_odd.ranks[band], oddHalves, power);
            even += m_even.ranks[band] * half;
            odd += m_odd.ranks[band] * half;
            for (std::size_t w = 0; w < windows; ++w) {
                // Rounding error from the window's constant offset must not count as power.
                const double level = std::abs(evenHalves[0][w]) + std::abs(oddHalves[0][w]);
                powers[band][first + w] = power[w] <= 1e-24 * level * level ? 0 : power[w];
            }
        }
    }
    return powers;
}

} // namespace fogscope
