#pragma once

#include "core/base/progress.h"

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace fogscope::suggest {

/// Rows to learn from.
struct Examples {
    /// Row after row.
    std::vector<float> values;
    /// 1 for FOG, and else 0.
    std::vector<float> labels;
    std::vector<float> weights;
};

struct Boosting {
    int rounds = 0;
    int depth = 0;
    std::int64_t seed = 1;
    /// For each column, 1 if it may only raise the probability and −1 if it may only lower it.
    std::vector<int> directions;
};

/// Boosted trees, by XGBoost on the calling thread. Many threads can use them at once.
class Trees {
public:
    /// From XGBoost's JSON. Throws Error.
    Trees(const std::string& json, std::size_t columns);

    /// The log-odds of FOG for each row.
    std::vector<float> logOdds(std::span<const float> rows) const;
    /// What each column adds to the log-odds (its SHAP value), summed over the rows.
    std::vector<double> contributions(std::span<const float> rows) const;

    /// XGBoost's JSON for new trees, which are added to those of `startJson` unless that is empty.
    static std::string grow(const Examples& examples, const Boosting& boosting, const std::string& startJson,
                            const Progress& progress = {});

private:
    class Boosters;

    std::shared_ptr<Boosters> m_boosters;
    std::size_t m_columns;
};

} // namespace fogscope::suggest
