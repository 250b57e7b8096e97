#include "core/stats/tests.h"

#include "core/dsp/series.h"
#include "core/stats/ranks.h"

#include <boost/math/distributions/normal.hpp>
#include <boost/math/distributions/students_t.hpp>

#include <algorithm>
#include <numbers>
#include <numeric>

namespace fogscope {
namespace {

double normalTail(double z)
{
    return std::erfc(z / std::numbers::sqrt2) / 2;
}

/// The lowest power comes first.
double polynomial(std::initializer_list<double> coefficients, double x)
{
    return std::accumulate(std::rbegin(coefficients), std::rend(coefficients), 0.0,
                           [x](double sum, double c) { return sum * x + c; });
}

/// Twice the probability of at most `smaller`, in a symmetric distribution given as counts from 0 up.
double twoSided(const std::vector<double>& counts, double smaller)
{
    const double below = std::accumulate(counts.begin(), counts.begin() + std::ptrdiff_t(smaller) + 1, 0.0);
    return std::min(1.0, 2 * below / std::accumulate(counts.begin(), counts.end(), 0.0));
}

std::vector<double> shapiroWeights(std::size_t size)
{
    const auto n = double(size);
    std::vector<double> weights(size);
    for (std::size_t i = 0; i < size; ++i)
        weights[i] = boost::math::quantile(boost::math::normal(), (double(i) + 0.625) / (n + 0.25));
    const double squares = std::inner_product(weights.begin(), weights.end(), weights.begin(), 0.0);
    const std::array corrections{
        polynomial({0, 0.221157, -0.147981, -2.071190, 4.434685, -2.706056}, 1 / std::sqrt(n)),
        polynomial({0, 0.042981, -0.293762, -1.752461, 5.682633, -3.582633}, 1 / std::sqrt(n))};
    const std::size_t outer = size == 3 ? 0 : size <= 5 ? 1 : 2;
    double restSquares = squares;
    double restShare = 1;
    for (std::size_t i = 0; i < outer; ++i) {
        restSquares -= 2 * weights[i] * weights[i];
        weights[i] = weights[i] / std::sqrt(squares) - corrections.at(i);
        weights[size - 1 - i] = -weights[i];
        restShare -= 2 * weights[i] * weights[i];
    }
    for (std::size_t i = outer; i < size - outer; ++i)
        weights[i] *= std::sqrt(restShare / restSquares);
    return weights;
}

double shapiroP(double w, double n)
{
    if (n == 3)
        return std::max(0.0, 6 / std::numbers::pi * (std::asin(std::sqrt(w)) - std::numbers::pi / 3));
    const double y = std::log(1 - w);
    if (n > 11)
        return normalTail((y - polynomial({-1.5861, -0.31082, -0.083751, 0.0038915}, std::log(n))) /
                          std::exp(polynomial({-0.4803, -0.082676, 0.0030302}, std::log(n))));
    const double limit = polynomial({-2.273, 0.459}, n);
    return y >= limit ? 0
                      : normalTail((-std::log(limit - y) - polynomial({0.544, -0.39978, 0.025054, -0.0006714}, n)) /
                                   std::exp(polynomial({1.3822, -0.77857, 0.062767, -0.0020322}, n)));
}

std::pair<std::vector<double>, std::vector<double>> completePairs(std::span<const double> x, std::span<const double> y)
{
    std::pair<std::vector<double>, std::vector<double>> pairs;
    for (std::size_t i = 0; i < x.size(); ++i) {
        if (std::isfinite(x[i]) && std::isfinite(y[i])) {
            pairs.first.push_back(x[i]);
            pairs.second.push_back(y[i]);
        }
    }
    return pairs;
}

} // namespace

TestResult shapiroWilk(std::span<const double> values)
{
    std::vector<double> sorted = present(values);
    std::ranges::sort(sorted);
    if (sorted.size() < 3 || sorted.size() > 5000 || sorted.front() == sorted.back())
        return {sorted.size()};
    const double w = std::min(1.0, std::pow(pearson(shapiroWeights(sorted.size()), sorted), 2));
    return {sorted.size(), w, shapiroP(w, double(sorted.size()))};
}

TestResult wilcoxon(std::span<const double> differences)
{
    std::vector<double> kept = present(differences);
    const bool hadZeros = std::erase(kept, 0.0) > 0;
    if (kept.empty())
        return {};
    std::vector<double> sizes(kept.size());
    std::ranges::transform(kept, sizes.begin(), [](double d) { return std::abs(d); });
    const Ranks ranks = ranksOf(sizes);
    double positive = 0;
    for (std::size_t i = 0; i < kept.size(); ++i)
        positive += kept[i] > 0 ? ranks.values[i] : 0;

    const auto n = double(kept.size());
    const double total = n * (n + 1) / 2;
    const double z = (positive - total / 2) / std::sqrt(total * (2 * n + 1) / 12 - ranks.ties / 48);
    TestResult result{kept.size(), std::min(positive, total - positive), 2 * normalTail(std::abs(z)), z / std::sqrt(n)};
    if (kept.size() <= 50 && !hadZeros && ranks.ties == 0) {
        std::vector<double> counts(std::size_t(total) + 1);
        counts[0] = 1;
        for (std::size_t rank = 1; rank <= kept.size(); ++rank) {
            for (std::size_t sum = counts.size() - 1; sum >= rank; --sum)
                counts[sum] += counts[sum - rank];
        }
        result.p = twoSided(counts, result.statistic);
    }
    return result;
}

TestResult mannWhitney(std::span<const double> first, std::span<const double> second)
{
    std::vector<double> all = present(first);
    const std::size_t m = all.size();
    std::ranges::copy(present(second), std::back_inserter(all));
    const std::size_t n = all.size() - m;
    if (m == 0 || n == 0)
        return {all.size()};
    const Ranks ranks = ranksOf(all);
    const auto pairs = double(m * n);
    const auto size = double(all.size());
    const double u =
        std::accumulate(ranks.values.begin(), ranks.values.begin() + std::ptrdiff_t(m), 0.0) - double(m * (m + 1)) / 2;
    const double spread = std::sqrt(pairs / 12 * (size + 1 - ranks.ties / (size * (size - 1))));
    TestResult result{all.size(), u, std::min(1.0, 2 * normalTail((std::abs(u - pairs / 2) - 0.5) / spread)),
                      (u - pairs / 2) / spread / std::sqrt(size)};
    if (std::min(m, n) <= 8 && ranks.ties == 0) {
        // The counts of U are the coefficients of the Gaussian binomial Π (1 − q^(large + k)) / (1 − q^k).
        std::vector<double> counts(m * n + 1);
        counts[0] = 1;
        for (std::size_t k = 1; k <= std::min(m, n); ++k) {
            for (std::size_t i = counts.size(); i-- > std::max(m, n) + k;)
                counts[i] -= counts[i - std::max(m, n) - k];
            for (std::size_t i = k; i < counts.size(); ++i)
                counts[i] += counts[i - k];
        }
        result.p = twoSided(counts, std::min(u, pairs - u));
    }
    return result;
}

double pearson(std::span<const double> x, std::span<const double> y)
{
    const auto [xs, ys] = completePairs(x, y);
    const double meanX = mean(xs);
    const double meanY = mean(ys);
    double products = 0;
    for (std::size_t i = 0; i < xs.size(); ++i)
        products += (xs[i] - meanX) * (ys[i] - meanY);
    return std::clamp(products / (double(xs.size()) - 1) / standardDeviation(xs) / standardDeviation(ys), -1.0, 1.0);
}

TestResult spearman(std::span<const double> x, std::span<const double> y)
{
    const auto [xs, ys] = completePairs(x, y);
    const double rho = pearson(ranksOf(xs).values, ranksOf(ys).values);
    if (xs.size() < 3 || std::isnan(rho))
        return {xs.size()};
    const auto freedom = double(xs.size() - 2);
    const double t = std::abs(rho) * std::sqrt(freedom / (1 - rho * rho));
    return {xs.size(), rho, std::isinf(t) ? 0 : 2 * boost::math::cdf(boost::math::students_t(freedom), -t), rho};
}

} // namespace fogscope
