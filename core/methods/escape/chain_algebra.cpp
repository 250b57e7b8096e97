#include "core/methods/escape/chain_algebra.h"

#include "core/dsp/random.h"

#include <Eigen/Eigenvalues>
#include <Eigen/SparseLU>

#include <algorithm>
#include <cmath>

namespace fogscope {
namespace {

/// The eigenvalues of a cycle crowd the unit circle. A power of the matrix leaves only the largest few, in the same
/// order of modulus. A prime one seldom folds two of them into one.
constexpr int matrixPower = 61;

void multiply(const TransientMatrix& matrix, Eigen::VectorXd& vector, Eigen::VectorXd& scratch)
{
    scratch.setZero();
    for (const TransientMatrix::Entry& entry : matrix.entries)
        scratch[Eigen::Index(entry.from)] += entry.chance * vector[Eigen::Index(entry.to)];
    vector.swap(scratch);
}

std::pair<double, double> twoLargestModuli(const Eigen::MatrixXd& matrix)
{
    Eigen::VectorXd moduli = Eigen::EigenSolver<Eigen::MatrixXd>(matrix, false).eigenvalues().cwiseAbs();
    std::sort(moduli.begin(), moduli.end(), std::greater());
    return {moduli[0], moduli.size() > 1 ? moduli[1] : 0};
}

} // namespace

std::vector<double> meanStepsToAbsorption(const TransientMatrix& matrix)
{
    const auto size = Eigen::Index(matrix.size);
    std::vector<Eigen::Triplet<double>> terms;
    terms.reserve(matrix.size + matrix.entries.size());
    for (int i = 0; i < size; ++i)
        terms.emplace_back(i, i, 1);
    for (const TransientMatrix::Entry& entry : matrix.entries)
        terms.emplace_back(int(entry.from), int(entry.to), -entry.chance);
    Eigen::SparseMatrix<double> system(size, size);
    system.setFromTriplets(terms.begin(), terms.end());
    const Eigen::SparseLU<Eigen::SparseMatrix<double>> factors(system);
    const Eigen::VectorXd steps = factors.solve(Eigen::VectorXd::Ones(size));
    return {steps.begin(), steps.end()};
}

/// Arnoldi's iteration on a power of the matrix, until both moduli hold still.
std::pair<double, double> leadingModuli(const TransientMatrix& matrix)
{
    const auto size = Eigen::Index(matrix.size);
    constexpr Eigen::Index checkEvery = 6;
    const Eigen::Index most = std::min<Eigen::Index>(size, 40 * checkEvery);
    if (size <= 8 * checkEvery) {
        Eigen::MatrixXd dense = Eigen::MatrixXd::Zero(size, size);
        for (const TransientMatrix::Entry& entry : matrix.entries)
            dense(Eigen::Index(entry.from), Eigen::Index(entry.to)) = entry.chance;
        return twoLargestModuli(dense);
    }

    Random random(1);
    Eigen::VectorXd vector(size);
    Eigen::VectorXd scratch(size);
    std::generate(vector.begin(), vector.end(), [&] { return random.uniform(); });
    std::vector<Eigen::VectorXd> basis{vector.normalized()};
    Eigen::MatrixXd projected = Eigen::MatrixXd::Zero(most + 1, most);
    std::pair<double, double> moduli{0, 0};
    for (Eigen::Index k = 1;; ++k) {
        vector = basis.back();
        for (int i = 0; i < matrixPower; ++i)
            multiply(matrix, vector, scratch);
        for (Eigen::Index i = 0; i < 2 * k; ++i) {
            const Eigen::VectorXd& earlier = basis[std::size_t(i % k)];
            const double share = earlier.dot(vector);
            projected(i % k, k - 1) += share;
            vector -= share * earlier;
        }
        projected(k, k - 1) = vector.norm();
        const bool isSpent = k == most || projected(k, k - 1) < 1e-14;
        if (isSpent || k % checkEvery == 0) {
            const auto earlier = std::exchange(moduli, twoLargestModuli(projected.topLeftCorner(k, k)));
            if (isSpent || (std::abs(moduli.first - earlier.first) < 1e-7 * moduli.first &&
                            std::abs(moduli.second - earlier.second) < 1e-6 * moduli.second))
                return {std::pow(moduli.first, 1.0 / matrixPower), std::pow(moduli.second, 1.0 / matrixPower)};
        }
        basis.emplace_back(vector.normalized());
    }
}

} // namespace fogscope
