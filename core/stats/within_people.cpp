#include "core/stats/within_people.h"

#include "core/dsp/random.h"
#include "core/dsp/series.h"

#include <algorithm>
#include <array>
#include <complex>
#include <functional>
#include <numbers>

namespace fogscope {
namespace {

constexpr std::size_t permutations = 9999;
constexpr std::size_t resamples = 2000;

/// One person's values, with the events first.
template <typename Value>
struct Stratum {
    std::vector<Value> values;
    std::size_t events = 0;
};

template <typename Value, typename Convert>
std::vector<Stratum<Value>> strataOf(const std::vector<PersonValues>& people, bool keepsMissing,
                                     GroupComparison& counts, Convert convert)
{
    std::vector<Stratum<Value>> strata;
    for (const PersonValues& person : people) {
        const std::vector<double> events = keepsMissing ? person.events : present(person.events);
        const std::vector<double> controls = keepsMissing ? person.controls : present(person.controls);
        if (events.empty() || controls.empty())
            continue;
        Stratum<Value>& stratum = strata.emplace_back(Stratum<Value>{{}, events.size()});
        std::ranges::transform(events, std::back_inserter(stratum.values), convert);
        std::ranges::transform(controls, std::back_inserter(stratum.values), convert);
        ++counts.people;
        counts.events += events.size();
        counts.controls += controls.size();
    }
    return strata;
}

bool hasEnough(const GroupComparison& counts)
{
    return counts.people >= fewestPeople && counts.events >= fewestEvents && counts.controls >= fewestControls;
}

template <typename Value, typename Statistic>
double permutationP(std::vector<Stratum<Value>> strata, std::uint64_t seed, Statistic statistic)
{
    const double observed = statistic(strata) * (1 - 1e-9);
    Random random(seed);
    std::size_t asExtreme = 0;
    for (std::size_t draw = 0; draw < permutations; ++draw) {
        for (Stratum<Value>& stratum : strata) {
            for (std::size_t i = 0; i < stratum.events; ++i)
                std::swap(stratum.values[i], stratum.values[i + random.index(stratum.values.size() - i)]);
        }
        asExtreme += statistic(strata) >= observed ? 1 : 0;
    }
    return double(asExtreme + 1) / double(permutations + 1);
}

double meanDifference(const std::vector<Stratum<double>>& strata)
{
    double sum = 0;
    for (const Stratum<double>& stratum : strata) {
        const std::span<const double> values = stratum.values;
        sum += mean(values.first(stratum.events)) - mean(values.subspan(stratum.events));
    }
    return sum / double(strata.size());
}

std::vector<double> resampledDifferences(const std::vector<Stratum<double>>& strata, std::uint64_t seed)
{
    Random random(seed);
    const auto resampledMean = [&](std::span<const double> values) {
        double sum = 0;
        for (std::size_t i = 0; i < values.size(); ++i)
            sum += values[random.index(values.size())];
        return sum / double(values.size());
    };
    std::vector<double> differences(resamples);
    for (double& difference : differences) {
        for (std::size_t i = 0; i < strata.size(); ++i) {
            const Stratum<double>& stratum = strata[random.index(strata.size())];
            const double ofEvents = resampledMean(std::span(stratum.values).first(stratum.events));
            difference +=
                (ofEvents - resampledMean(std::span(stratum.values).subspan(stratum.events))) / double(strata.size());
        }
    }
    return differences;
}

/// The first two circular moments of one angle.
using Moments = std::array<std::complex<double>, 2>;

/// How far the events' moments are, in sum, from what their people's values would give by chance.
double excessOfMoments(const std::vector<Stratum<Moments>>& strata)
{
    Moments excess{};
    for (const Stratum<Moments>& stratum : strata) {
        const double share = double(stratum.events) / double(stratum.values.size());
        for (std::size_t i = 0; i < stratum.values.size(); ++i) {
            const double weight = i < stratum.events ? 1 - share : -share;
            excess[0] += weight * stratum.values[i][0];
            excess[1] += weight * stratum.values[i][1];
        }
    }
    return std::norm(excess[0]) + std::norm(excess[1]);
}

} // namespace

GroupComparison compareWithinPeople(const std::vector<PersonValues>& people, std::uint64_t seed)
{
    GroupComparison found;
    const auto strata = strataOf<double>(people, false, found, std::identity());
    if (!strata.empty())
        found.difference.value = meanDifference(strata);
    if (!hasEnough(found))
        return found;
    found.p = permutationP(strata, seed, [](const auto& permuted) { return std::abs(meanDifference(permuted)); });
    const std::vector<double> differences = resampledDifferences(strata, seed);
    found.difference.low = quantile(differences, 0.025);
    found.difference.high = quantile(differences, 0.975);
    return found;
}

GroupComparison compareAnglesWithinPeople(const std::vector<PersonValues>& people, MissingAngles missingAngles,
                                          std::uint64_t seed)
{
    GroupComparison found;
    const auto strata = strataOf<Moments>(people, missingAngles == MissingAngles::AtCentre, found, [](double angleDeg) {
        const std::complex<double> unit = std::isnan(angleDeg) ? 0 : std::polar(1.0, angleDeg * std::numbers::pi / 180);
        return Moments{unit, unit * unit};
    });
    if (hasEnough(found))
        found.p = permutationP(strata, seed, excessOfMoments);
    return found;
}

} // namespace fogscope
