#pragma once

#include "core/methods/suggest/legs.h"
#include "core/methods/suggest/model.h"
#include "core/methods/suggest/trees.h"

namespace fogscope::suggest {

inline constexpr double defaultThreshold = 0.5;
inline constexpr double defaultShortestS = 0.5;

/// A model, ready to use. One thread at a time can use it.
class Predictor {
public:
    explicit Predictor(const Model& model);

    /// The probability of FOG at each row.
    std::vector<double> probability(const Legs& legs) const;
    /// Up to three features that most indicate FOG during an interval, in plain words, strongest first.
    std::vector<std::string> reasons(const Legs& legs, Interval time) const;
    /// The share of the legs' movement in which several features are outside what the model was trained on.
    double unfamiliarShare(const Legs& legs) const;

private:
    std::map<Quantity, Trees> m_trees;
    std::map<Quantity, std::vector<std::pair<double, double>>> m_ranges;
};

/// The intervals in which the probability exceeds the threshold, extended to where it falls to 80 % of the threshold.
/// Dips of up to half a second are bridged.
Intervals suggestedFreezes(const Stream& rows, std::span<const double> probability, double threshold = defaultThreshold,
                           double shortestS = defaultShortestS);

} // namespace fogscope::suggest
