#include "core/methods/coherence/slt_leads.h"

#include "core/dsp/series.h"
#include "core/methods/coherence/method.h"
#include "core/stats/tests.h"

#include <algorithm>
#include <cmath>

namespace fogscope {

std::vector<double> sltsBefore(MethodInput input, const std::vector<double>& onsetsS, const Parameters& parameters,
                               const Progress& progress)
{
    // The method finds an SLT for each stop, in order, and an SLT does not depend on the label or on other marks.
    input.events.clear();
    for (const double onsetS : onsetsS)
        input.events.push_back({{onsetS, onsetS + 1}, label::vol});
    const Result result = runMethod(*coherenceMethod(), input, parameters, progress);
    const Table& table = *std::ranges::find(result.tables, "slt", &Table::name);
    std::vector<double> sltsS(onsetsS.size());
    for (std::size_t row = 0; row < sltsS.size(); ++row)
        sltsS[row] = table.number(row, "slt_s");
    return sltsS;
}

Table sltStatistics(const std::vector<double>& eventLeadsS, const std::vector<double>& otherLeadsS)
{
    Confusion confusion;
    for (const double leadS : eventLeadsS)
        confusion.add(true, !std::isnan(leadS));
    for (const double leadS : otherLeadsS)
        confusion.add(false, !std::isnan(leadS));
    Table table{"slt", {"measure", "value", "low", "high"}};
    const auto add = [&](const char* measure, Estimate estimate) {
        table.rows.push_back({measure, estimate.value, estimate.low, estimate.high});
    };
    add("true_positives", {double(confusion.truePositives)});
    add("false_negatives", {double(confusion.falseNegatives)});
    add("false_positives", {double(confusion.falsePositives)});
    add("true_negatives", {double(confusion.trueNegatives)});
    add("sensitivity", confusion.sensitivity());
    add("specificity", confusion.specificity());
    add("balanced_accuracy", confusion.balancedAccuracy());
    add("median_lead_s", {median(eventLeadsS)});
    add("lead_wilcoxon_p", {wilcoxon(eventLeadsS).p});
    add("lead_effect_size", {wilcoxon(eventLeadsS).effectSize});
    add("compared_median_lead_s", {median(otherLeadsS)});
    add("leads_mann_whitney_p", {mannWhitney(eventLeadsS, otherLeadsS).p});
    return table;
}

} // namespace fogscope
