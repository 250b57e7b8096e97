#pragma once

#include <limits>
#include <span>

namespace fogscope {

/// A fraction with its 95 % interval. All NaN if there was nothing to count.
struct Estimate {
    double value = std::numeric_limits<double>::quiet_NaN();
    double low = std::numeric_limits<double>::quiet_NaN();
    double high = std::numeric_limits<double>::quiet_NaN();
};

/// With Clopper and Pearson's exact interval.
Estimate proportion(std::size_t hits, std::size_t total, double confidence = 0.95);

struct Confusion {
    std::size_t truePositives = 0;
    std::size_t falsePositives = 0;
    std::size_t falseNegatives = 0;
    std::size_t trueNegatives = 0;

    void add(bool actual, bool predicted);
    Estimate sensitivity(double confidence = 0.95) const;
    Estimate specificity(double confidence = 0.95) const;
    /// Its interval is the mean of the two exact 97.5 % intervals, which covers at least 95 %.
    Estimate balancedAccuracy() const;
};

/// The area under the ROC curve: the chance that a positive scores above a negative, with ties counting half.
double areaUnderCurve(std::span<const double> positives, std::span<const double> negatives);

} // namespace fogscope
