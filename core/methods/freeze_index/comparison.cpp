#include "core/methods/freeze_index/comparison.h"

#include "core/base/error.h"
#include "core/dsp/series.h"
#include "core/methods/freeze_index/freeze_index.h"
#include "core/methods/freeze_index/method.h"
#include "core/stats/tests.h"

#include <algorithm>
#include <cmath>

namespace fogscope {
namespace {

/// To zero mean and unit population variance, over the samples that are kept.
std::vector<double> standardized(std::span<const double> values, const std::vector<bool>& kept)
{
    std::vector<double> scores(values.size());
    for (std::size_t i = 0; i < scores.size(); ++i)
        scores[i] = kept[i] ? values[i] : missing;
    const auto n = double(present(scores).size());
    const double centre = mean(scores);
    const double spread = standardDeviation(scores) * std::sqrt((n - 1) / n);
    for (double& score : scores)
        score = (score - centre) / spread;
    return scores;
}

std::vector<bool> whereAllKnown(const Stream& tracks)
{
    std::vector<bool> known(tracks.size());
    for (std::size_t i = 0; i < known.size(); ++i)
        known[i] = std::ranges::none_of(tracks.channels, [i](const Channel& c) { return std::isnan(c.values[i]); });
    return known;
}

double rangeOverlap(const std::vector<double>& a, const std::vector<double>& b)
{
    if (present(a).size() < 2 || present(b).size() < 2)
        return missing;
    const double shared = std::min(quantile(a, 1), quantile(b, 1)) - std::max(quantile(a, 0), quantile(b, 0));
    return std::max(shared, 0.0) /
           (std::max(quantile(a, 1), quantile(b, 1)) - std::min(quantile(a, 0), quantile(b, 0)));
}

IndexComparison compareRuns(const MethodInput& input, const std::vector<std::pair<std::string, Parameters>>& runs,
                            const Progress& progress)
{
    const auto method = freezeIndexMethod();
    Result joint{.tracks = {Stream()}};
    Stream& tracks = joint.tracks.front();
    for (std::size_t i = 0; i < runs.size(); ++i) {
        Parameters parameters = runs[i].second;
        parameters.values.erase("spectrogram");
        parameters.values.erase("personal");
        const Result result = runMethod(*method, input, parameters, progress.step(i, runs.size()));
        const Stream index = *result.track("fi");
        if (i == 0)
            tracks = {"comparison", index.rateHz, index.timeS, index.stretches};
        tracks.channels.push_back({.name = runs[i].first, .values = onTimesOf(tracks, index).channels[0].values});
        if (index.size() == 0 || i == 0)
            joint.addNotes(result.notes);
    }
    IndexComparison comparison = compareTracks(tracks);
    comparison.notes = joint.notes;
    return comparison;
}

} // namespace

IndexComparison compareTracks(Stream tracks)
{
    IndexComparison comparison{
        .pairs = {"pairs", {"first", "second", "correlation", "r_squared", "mean_absolute_difference"}},
        .overlaps = {"overlaps", {"left_out", "correlation", "r_squared", "mean_absolute_difference"}}};
    const std::vector<bool> known = whereAllKnown(tracks);
    std::vector<std::vector<double>> scores;
    for (const Channel& channel : tracks.channels)
        scores.push_back(standardized(channel.values, known));
    for (std::size_t a = 0; a < scores.size(); ++a) {
        for (std::size_t b = a + 1; b < scores.size(); ++b) {
            std::vector<double> distances(known.size());
            std::ranges::transform(scores[a], scores[b], distances.begin(),
                                   [](double x, double y) { return std::abs(x - y); });
            // For standardised series, 1 − Σ(x − y)²/Σx² comes to 2ρ − 1.
            const double correlation = pearson(scores[a], scores[b]);
            comparison.pairs.rows.push_back(
                {tracks.channels[a].name, tracks.channels[b].name, correlation, 2 * correlation - 1, mean(distances)});
        }
    }
    for (const Channel& channel : tracks.channels) {
        std::vector<Cell>& row = comparison.overlaps.rows.emplace_back(1, channel.name);
        for (std::size_t measure = 2; measure < 5; ++measure) {
            std::vector<double> with;
            std::vector<double> without;
            for (const auto& pair : comparison.pairs.rows)
                (pair[0] == row[0] || pair[1] == row[0] ? with : without).push_back(std::get<double>(pair[measure]));
            row.emplace_back(rangeOverlap(with, without));
        }
    }
    comparison.tracks = std::move(tracks);
    return comparison;
}

IndexComparison compareVariants(const MethodInput& input, const Parameters& parameters, const Progress& progress)
{
    std::vector<std::pair<std::string, Parameters>> runs{{"multitaper", parameters}};
    for (const std::string& variant : olderVariants())
        runs.emplace_back(variant, parameters);
    for (auto& [variant, settings] : runs)
        settings.values["variant"] = variant;
    IndexComparison comparison = compareRuns(input, runs, progress);
    const std::vector<bool> known = whereAllKnown(comparison.tracks);
    for (Channel& channel : comparison.tracks.channels)
        channel.values = standardized(channel.values, known);
    return comparison;
}

const std::vector<std::pair<std::string, std::vector<double>>>& publishedSweeps()
{
    static const std::vector<std::pair<std::string, std::vector<double>>> sweeps{
        {"window", {2, 4, 5, 6, 8, 10}},
        {"tapers", {1, 2, 3, 4, 6, 8}},
        {"bandwidth", {0.5, 1.5, 2.5, 5, 7.5, 10}},
        {"split", {2, 2.5, 3, 3.5, 4}}};
    return sweeps;
}

IndexComparison sweepParameter(const MethodInput& input, Parameters parameters, const std::string& name,
                               const Progress& progress)
{
    const auto sweep = std::ranges::find(publishedSweeps(), name, [](const auto& entry) { return entry.first; });
    if (sweep == publishedSweeps().end())
        fail("There is no sweep of \"{}\".", name);
    parameters.values["variant"] = std::string("multitaper");
    std::vector<std::pair<std::string, Parameters>> runs;
    for (const double value : sweep->second) {
        parameters.values[name] = value;
        runs.emplace_back(fmt::format("{} {}", name, value), parameters);
    }
    return compareRuns(input, runs, progress);
}

} // namespace fogscope
