#include "core/stats/reliability.h"

#include "core/dsp/series.h"

#include <boost/math/distributions/fisher_f.hpp>
#include <boost/math/distributions/students_t.hpp>

#include <algorithm>
#include <cmath>

namespace fogscope {

Estimate absoluteAgreementIcc(const std::vector<std::vector<double>>& ratings)
{
    if (ratings.size() < 2 || ratings.front().size() < 2)
        return {};
    const auto k = double(ratings.size());
    const auto n = double(ratings.front().size());
    std::vector<double> targetMeans(ratings.front().size());
    for (const std::vector<double>& rater : ratings)
        std::ranges::transform(targetMeans, rater, targetMeans.begin(),
                               [k](double sum, double x) { return sum + x / k; });
    const double grandMean = mean(targetMeans);
    // The mean squares between targets, between raters, and of the rest.
    const double rows = k * std::pow(standardDeviation(targetMeans), 2);
    double columns = 0;
    double error = 0;
    for (const std::vector<double>& rater : ratings) {
        const double offset = mean(rater) - grandMean;
        columns += n * offset * offset / (k - 1);
        for (std::size_t i = 0; i < rater.size(); ++i)
            error += std::pow(rater[i] - targetMeans[i] - offset, 2) / ((n - 1) * (k - 1));
    }
    const double icc = (rows - error) / (rows + (k - 1) * error + k * (columns - error) / n);
    if (!std::isfinite(icc))
        return {};
    if (icc >= 1 - 1e-12)
        return {1, 1, 1};

    const double a = k * icc / (n * (1 - icc));
    const double b = 1 + a * (n - 1);
    const double freedom = std::pow(a * columns + b * error, 2) /
                           (std::pow(a * columns, 2) / (k - 1) + std::pow(b * error, 2) / ((n - 1) * (k - 1)));
    if (!(freedom > 0.1))
        return {icc};
    const double fLow = boost::math::quantile(boost::math::fisher_f(n - 1, freedom), 0.975);
    const double fHigh = boost::math::quantile(boost::math::fisher_f(freedom, n - 1), 0.975);
    const double spread = k * columns + (k * n - k - n) * error;
    return {icc, n * (rows - fLow * error) / (fLow * spread + n * rows),
            n * (fHigh * rows - error) / (spread + n * fHigh * rows)};
}

BlandAltman blandAltman(std::span<const double> first, std::span<const double> second)
{
    std::vector<double> differences(first.size());
    std::ranges::transform(first, second, differences.begin(), std::minus());
    if (differences.size() < 2)
        return {{mean(differences)}};
    const auto n = double(differences.size());
    const double bias = mean(differences);
    const double spread = standardDeviation(differences);
    const double t = boost::math::quantile(boost::math::students_t(n - 1), 0.975);
    const auto about = [&](double value, double variances) {
        const double margin = t * spread * std::sqrt(variances / n);
        return Estimate{value, value - margin, value + margin};
    };
    return {about(bias, 1), about(bias - 1.96 * spread, 3), about(bias + 1.96 * spread, 3)};
}

} // namespace fogscope
