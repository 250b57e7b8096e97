#pragma once

#include "core/stats/classification.h"

#include <vector>

/// Inter-rater reliability of measurements. Too few values give NaN.
namespace fogscope {

/// ICC(2,1) of Shrout and Fleiss (1979): two-way random effects, absolute agreement, one rater. Its 95 % interval is
/// McGraw and Wong's (1996). `ratings` has a series for each rater, all of one length.
Estimate absoluteAgreementIcc(const std::vector<std::vector<double>>& ratings);

/// The bias and limits of agreement of first minus second (Bland and Altman 1986), each with its 95 % interval.
struct BlandAltman {
    Estimate bias;
    Estimate lowerLimit;
    Estimate upperLimit;
};

BlandAltman blandAltman(std::span<const double> first, std::span<const double> second);

} // namespace fogscope
