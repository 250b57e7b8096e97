#include "core/methods/raters/agreement.h"

#include "core/base/translation.h"
#include "core/dsp/series.h"

#include <algorithm>
#include <cmath>

namespace fogscope {
namespace {

double ratioOf(double part, double whole)
{
    return whole > sameMomentS ? part / whole : missing;
}

const Interval* mostOverlapping(const Intervals& among, Interval time)
{
    const auto overlapS = [&](Interval each) {
        return std::min(each.endS, time.endS) - std::max(each.startS, time.startS);
    };
    const auto best = std::ranges::max_element(among, {}, overlapS);
    return best != among.end() && best->overlaps(time) ? &*best : nullptr;
}

Agreement::Share shareAgreed(const AnnotationSet& first, const AnnotationSet& second, const std::vector<Event>& merged,
                             const std::string& attribute)
{
    const auto isDescribed = [&](const Event& event) {
        return event.label == label::fog &&
               (event.attributes.contains(attribute) || event.attributes.contains(attribute + "_text"));
    };
    if (std::ranges::none_of(first.events, isDescribed) || std::ranges::none_of(second.events, isDescribed))
        return {};
    const auto agreed = std::ranges::count(merged, label::fog, &Event::label);
    const auto differing = std::ranges::count_if(merged, [&](const Event& event) {
        return event.label == label::disputed && disputeOf(event).attribute == attribute;
    });
    return {std::size_t(agreed - differing), std::size_t(agreed)};
}

} // namespace

double Agreement::positive() const
{
    return ratioOf(2 * bothS, ratedS() + bothS - neitherS());
}

double Agreement::negative() const
{
    return ratioOf(2 * neitherS(), ratedS() - bothS + neitherS());
}

double Agreement::prevalenceIndex() const
{
    return ratioOf(bothS - neitherS(), ratedS());
}

double Agreement::kappa() const
{
    const double first = ratioOf(freezing[0].frozenS, ratedS());
    const double second = ratioOf(freezing[1].frozenS, ratedS());
    const double byChanceS = ratedS() * (first * second + (1 - first) * (1 - second));
    return ratioOf(bothS + neitherS() - byChanceS, ratedS() - byChanceS);
}

std::optional<std::string> Agreement::noFreezeWarning() const
{
    if (freezing[0].freezes + freezing[1].freezes > 0)
        return std::nullopt;
    return say("Neither rater has a freeze in the rated time, so there is no agreement on FOG to measure. If they "
               "marked some, "
               "check the names of their tiers or labels.");
}

void Agreement::add(const Agreement& other)
{
    for (std::size_t i = 0; i < freezing.size(); ++i) {
        freezing.at(i).freezes += other.freezing.at(i).freezes;
        freezing.at(i).frozenS += other.freezing.at(i).frozenS;
        freezing.at(i).ratedS += other.freezing.at(i).ratedS;
    }
    bothS += other.bothS;
    type = {type.same + other.type.same, type.of + other.type.of};
    trigger = {trigger.same + other.trigger.same, trigger.of + other.trigger.of};
    agreedFreezes += other.agreedFreezes;
    disputedStretches += other.disputedStretches;
    onsetDifferencesS.insert(onsetDifferencesS.end(), other.onsetDifferencesS.begin(), other.onsetDifferencesS.end());
}

std::vector<std::pair<std::string, double>> Agreement::measures() const
{
    std::vector<double> distancesS(onsetDifferencesS.size());
    std::ranges::transform(onsetDifferencesS, distancesS.begin(),
                           [](double differenceS) { return std::abs(differenceS); });
    return {{"positive_agreement", positive()},
            {"negative_agreement", negative()},
            {"prevalence_index", prevalenceIndex()},
            {"kappa", kappa()},
            {"type_agreement", type.value()},
            {"trigger_agreement", trigger.value()},
            {"onset_difference_mean_s", mean(onsetDifferencesS)},
            {"onset_difference_sd_s", standardDeviation(onsetDifferencesS)},
            {"onset_distance_median_s", median(distancesS)},
            {"agreed_freezes", double(agreedFreezes)},
            {"disputed_stretches", double(disputedStretches)},
            {"freezes_first", double(freezing[0].freezes)},
            {"freezes_second", double(freezing[1].freezes)},
            {"percent_frozen_first", freezing[0].percentFrozen()},
            {"percent_frozen_second", freezing[1].percentFrozen()},
            {"both_s", bothS},
            {"rated_s", ratedS()}};
}

Agreement agreementOf(const AnnotationSet& first, const AnnotationSet& second, Interval wholeTrial,
                      const MergeRule& rule)
{
    const SharedTasks shared = sharedTasks(first, second, wholeTrial);
    Agreement agreement{.warnings = shared.warnings};
    std::array<Intervals, 2> freezes;
    for (std::size_t i = 0; i < freezes.size(); ++i) {
        freezes.at(i) = united(intervalsOf((i == 0 ? first : second).events, label::fog), -sameMomentS);
        std::erase_if(freezes.at(i), [&](Interval freeze) { return mostOverlapping(shared.rated, freeze) == nullptr; });
        agreement.freezing.at(i) = {freezes.at(i).size(), coveredS(intersected(freezes.at(i), shared.rated)),
                                    coveredS(shared.rated)};
    }
    agreement.bothS = coveredS(intersected(intersected(freezes[0], freezes[1]), shared.rated));
    for (const Interval& freeze : freezes[0]) {
        if (const Interval* other = mostOverlapping(freezes[1], freeze);
            other && mostOverlapping(freezes[0], *other) == &freeze)
            agreement.onsetDifferencesS.push_back(other->startS - freeze.startS);
    }
    const std::vector<Event> merged = mergeRaters(first, second, wholeTrial, rule, {});
    agreement.type = shareAgreed(first, second, merged, "type");
    agreement.trigger = shareAgreed(first, second, merged, "trigger");
    for (const Event& event : merged) {
        agreement.agreedFreezes += event.label == label::fog ? 1 : 0;
        agreement.disputedStretches += event.label == label::disputed && disputeOf(event).attribute.empty() ? 1 : 0;
    }
    return agreement;
}

std::vector<const AnnotationSet*> independentSets(const std::vector<AnnotationSet>& sets)
{
    std::vector<const AnnotationSet*> independent;
    for (const AnnotationSet& set : sets) {
        if (hasRated(set) && set.rater != consensusRater)
            independent.push_back(&set);
    }
    std::ranges::sort(independent, {}, [](const AnnotationSet* set) { return std::tie(set->imported, set->rater); });
    return independent;
}

Agreement PairedTrials::pooled() const
{
    Agreement all;
    for (const auto& trial : trials)
        all.add(trial.second);
    return all;
}

std::vector<std::vector<double>> PairedTrials::ratings(bool counts) const
{
    std::vector<std::vector<double>> values(2);
    for (const auto& trial : trials) {
        for (std::size_t i = 0; i < values.size(); ++i) {
            const FreezeSummary& summary = trial.second.freezing.at(i);
            values[i].push_back(counts ? double(summary.freezes) : summary.percentFrozen());
        }
    }
    return values;
}

Table PairedTrials::reliability() const
{
    Table table{"reliability", {"measure", "value", "low", "high"}};
    for (const bool counts : {false, true}) {
        const auto values = ratings(counts);
        const BlandAltman limits = blandAltman(values[0], values[1]);
        for (const auto& [name, estimate] : {std::pair("icc", absoluteAgreementIcc(values)),
                                             {"bias", limits.bias},
                                             {"lower_limit", limits.lowerLimit},
                                             {"upper_limit", limits.upperLimit}})
            table.rows.push_back({std::string(name) + (counts ? "_freezes" : "_percent_frozen"), estimate.value,
                                  estimate.low, estimate.high});
    }
    return table;
}

Table PairedTrials::byTrial() const
{
    Table table{"agreement", {"trial", "first", "second"}};
    for (const auto& measure : Agreement().measures())
        table.columns.push_back(measure.first);
    for (const auto& [name, agreement] : trials) {
        auto& row = table.rows.emplace_back(std::vector<Cell>{name, raters[0], raters[1]});
        for (const auto& measure : agreement.measures())
            row.emplace_back(measure.second);
    }
    return table;
}

} // namespace fogscope
