#include "core/methods/suggest/predictor.h"

#include "core/base/parallel.h"
#include "core/dsp/series.h"
#include "core/methods/suggest/features.h"
#include "core/methods/suggest/stillness.h"

#include <algorithm>
#include <cmath>

namespace fogscope::suggest {
namespace {

/// A gyroscope gets more weight: it is more informative, and generalises better across labs.
double voteOf(const SensorFeatures& sensor)
{
    return sensor.role.quantity == Quantity::Acceleration ? 0.4 : 1;
}

/// The mean over about 3 s, with a part of that over 10 s: freezes come in clusters.
std::vector<double> smoothedOdds(const Stream& rows, std::vector<double> logOdds)
{
    constexpr std::size_t briefRows = 11;
    constexpr std::size_t wideRows = 41;
    constexpr double wideShare = 0.3;
    for (const IndexRange& stretch : rows.stretches)
        std::ranges::transform(movingAverage(stretch.of(logOdds), briefRows),
                               movingAverage(stretch.of(logOdds), wideRows), logOdds.data() + stretch.begin,
                               [](double brief, double wide) { return std::lerp(brief, wide, wideShare); });
    return logOdds;
}

/// What to add to a trial's log-odds. In a vigorous walker they are low throughout, freezes included, so they are
/// raised by how far the best stepping lies below the usual. They are never lowered: a person may be frozen throughout.
double liftFor(std::span<const double> logOdds, std::span<const double> moving)
{
    constexpr double usualLogOdds = -2.5;
    constexpr double share = 0.7;
    constexpr double most = 1.5;
    std::vector<double> inMovement;
    for (std::size_t row = 0; row < logOdds.size(); ++row) {
        if (moving[row] > 0.5)
            inMovement.push_back(logOdds[row]);
    }
    return inMovement.empty() ? 0 : std::clamp(share * (usualLogOdds - quantile(inMovement, 0.25)), 0.0, most);
}

} // namespace

Predictor::Predictor(const Model& model)
{
    for (const auto& [quantity, sensor] : model.sensors) {
        m_trees.try_emplace(quantity, sensor.trees, featuresOf(quantity).size());
        m_ranges[quantity] = sensor.ranges;
    }
}

std::vector<double> Predictor::probability(const Legs& legs) const
{
    std::vector<double> logOdds(legs.rows.size());
    std::vector<double> votes(legs.rows.size());
    std::vector<std::vector<float>> bySensor(legs.sensors.size());
    forEachInParallel(bySensor.size(), [&](std::size_t i, const Progress& /*step*/) {
        bySensor[i] = m_trees.at(legs.sensors[i].role.quantity).logOdds(legs.sensors[i].values);
    });
    for (std::size_t i = 0; i < bySensor.size(); ++i) {
        const SensorFeatures& sensor = legs.sensors[i];
        const std::vector<float>& own = bySensor[i];
        for (std::size_t row = 0; row < own.size(); ++row) {
            const double vote = sensor.knows(row) ? voteOf(sensor) : 0;
            logOdds[row] += vote * own[row];
            votes[row] += vote;
        }
    }
    std::ranges::transform(logOdds, votes, logOdds.begin(),
                           [](double sum, double vote) { return vote > 0 ? sum / vote : missing; });

    std::vector<double> result = movingShare(legs);
    logOdds = smoothedOdds(legs.rows, std::move(logOdds));
    const double lift = liftFor(logOdds, result);
    for (std::size_t row = 0; row < result.size(); ++row)
        result[row] /= 1 + std::exp(-logOdds[row] - lift);
    return result;
}

std::vector<std::string> Predictor::reasons(const Legs& legs, Interval time) const
{
    constexpr std::size_t sampledRows = 6;
    const IndexRange rows = indicesIn(legs.rows.timeS, time);
    std::map<std::string, double> byWords;
    for (const SensorFeatures& sensor : legs.sensors) {
        std::vector<float> sample;
        for (std::size_t i = 0; i < sampledRows && rows.size() > 0; ++i) {
            if (const std::size_t row = rows.begin + rows.size() * (2 * i + 1) / (2 * sampledRows); sensor.knows(row))
                std::ranges::copy(sensor.at(row), std::back_inserter(sample));
        }
        const std::vector<double> added = m_trees.at(sensor.role.quantity).contributions(sample);
        for (std::size_t k = 0; k < added.size(); ++k)
            byWords[featuresOf(sensor.role.quantity)[k].words] += voteOf(sensor) * added[k];
    }
    std::vector<std::string> words;
    for (const auto& [text, added] : byWords) {
        if (added > 0)
            words.push_back(text);
    }
    std::ranges::stable_sort(words, std::greater(), [&](const std::string& text) { return byWords.at(text); });
    words.resize(std::min<std::size_t>(words.size(), 3));
    return words;
}

double Predictor::unfamiliarShare(const Legs& legs) const
{
    constexpr int leastOutside = 2;
    const std::vector<double> moving = movingShare(legs);
    double highest = 0;
    for (const SensorFeatures& sensor : legs.sensors) {
        const auto& ranges = m_ranges.at(sensor.role.quantity);
        std::vector<double> unfamiliar;
        for (std::size_t row = 0; row < moving.size(); ++row) {
            if (!sensor.knows(row) || moving[row] <= 0.5)
                continue;
            int outside = 0;
            for (std::size_t k = 0; k < ranges.size(); ++k) {
                const double margin = 0.1 * (ranges[k].second - ranges[k].first);
                const double value = sensor.at(row)[k];
                outside += value < ranges[k].first - margin || value > ranges[k].second + margin ? 1 : 0;
            }
            unfamiliar.push_back(outside >= leastOutside ? 1 : 0);
        }
        highest = std::fmax(highest, mean(unfamiliar));
    }
    return highest;
}

Intervals suggestedFreezes(const Stream& rows, std::span<const double> probability, double threshold, double shortestS)
{
    constexpr double edgeShare = 0.8;
    const auto isInside = [&](std::size_t row) { return probability[row] > edgeShare * threshold; };
    Intervals freezes;
    for (const IndexRange& stretch : rows.stretches) {
        Intervals above;
        for (const IndexRange& run : runsWhere(stretch, isInside))
            above.push_back({rows.timeS[run.begin] - 0.5 / rows.rateHz, rows.timeS[run.end - 1] + 0.5 / rows.rateHz});
        for (const Interval& time : united(above, 0.5 + sameMomentS)) {
            if (time.durationS() >= shortestS - sameMomentS &&
                std::ranges::any_of(indicesIn(rows.timeS, time).of(probability),
                                    [&](double p) { return p > threshold; }))
                freezes.push_back(time);
        }
    }
    return freezes;
}

} // namespace fogscope::suggest
