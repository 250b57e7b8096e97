#include "core/stats/classification.h"

#include "core/dsp/series.h"
#include "core/stats/tests.h"

#include <boost/math/special_functions/beta.hpp>

namespace fogscope {

Estimate proportion(std::size_t hits, std::size_t total, double confidence)
{
    if (total == 0)
        return {};
    const double tail = (1 - confidence) / 2;
    const auto k = double(hits);
    const auto n = double(total);
    return {k / n, hits == 0 ? 0 : boost::math::ibeta_inv(k, n - k + 1, tail),
            hits == total ? 1 : boost::math::ibeta_inv(k + 1, n - k, 1 - tail)};
}

void Confusion::add(bool actual, bool predicted)
{
    ++(actual ? (predicted ? truePositives : falseNegatives) : (predicted ? falsePositives : trueNegatives));
}

Estimate Confusion::sensitivity(double confidence) const
{
    return proportion(truePositives, truePositives + falseNegatives, confidence);
}

Estimate Confusion::specificity(double confidence) const
{
    return proportion(trueNegatives, trueNegatives + falsePositives, confidence);
}

Estimate Confusion::balancedAccuracy() const
{
    const Estimate a = sensitivity(0.975);
    const Estimate b = specificity(0.975);
    return {(a.value + b.value) / 2, (a.low + b.low) / 2, (a.high + b.high) / 2};
}

double areaUnderCurve(std::span<const double> positives, std::span<const double> negatives)
{
    return mannWhitney(positives, negatives).statistic / double(present(positives).size() * present(negatives).size());
}

} // namespace fogscope
