#pragma once

#include <limits>
#include <span>

/// Hypothesis tests, two-sided, as SciPy computes them. Missing values (NaN) are left out, in pairs where the test is
/// paired. Too few values give NaN.
namespace fogscope {

struct TestResult {
    std::size_t n = 0;
    double statistic = std::numeric_limits<double>::quiet_NaN();
    double p = std::numeric_limits<double>::quiet_NaN();
    /// For the rank tests of differences, Z/√n, positive where the first sample is the larger.
    double effectSize = std::numeric_limits<double>::quiet_NaN();
};

/// W, by Royston's (1995) approximation, for 3 to 5000 values.
TestResult shapiroWilk(std::span<const double> values);

/// The signed-rank test of differences against zero. Zeros are dropped, and the statistic is the smaller rank sum.
/// The p-value is exact for up to 50 differences with no zeros or ties, and else from the normal approximation.
TestResult wilcoxon(std::span<const double> differences);

/// U of the first sample. The p-value is exact where one sample has at most 8 values and there are no ties, and else
/// from the normal approximation with a continuity correction.
TestResult mannWhitney(std::span<const double> first, std::span<const double> second);

/// ρ, which is its own effect size, with a p-value from Student's t.
TestResult spearman(std::span<const double> x, std::span<const double> y);

double pearson(std::span<const double> x, std::span<const double> y);

} // namespace fogscope
