#include "core/methods/analysis/alignment.h"

#include "core/dsp/series.h"
#include "core/stats/tests.h"

#include <algorithm>
#include <cmath>

namespace fogscope {
namespace {

std::vector<double> changesOf(const Alignment& alignment)
{
    std::vector<double> changes(alignment.traces.size());
    std::ranges::transform(alignment.traces, changes.begin(), &Alignment::Trace::change);
    return changes;
}

void summarizeTraces(Alignment& alignment)
{
    std::vector<double> across(alignment.traces.size());
    for (std::size_t i = 0; i < alignment.lagS.size(); ++i) {
        std::ranges::transform(alignment.traces, across.begin(), [i](const auto& trace) { return trace.values[i]; });
        alignment.mean.push_back(mean(across));
        alignment.standardDeviation.push_back(standardDeviation(across));
        alignment.coefficientOfVariation.push_back(
            alignment.mean[i] == 0 ? missing : alignment.standardDeviation[i] / std::abs(alignment.mean[i]));
    }
}

} // namespace

double cleanSinceS(const Event& event, const std::vector<Event>& events, Interval wholeTrial)
{
    double sinceS = event.time.startS;
    for (const Interval& task : ratedTime(events, wholeTrial)) {
        if (task.contains(event.time.startS))
            sinceS = task.startS;
    }
    for (const Event& other : events) {
        if (other.label != label::task && other.time.startS < event.time.startS - sameMomentS)
            sinceS = std::max(sinceS, other.time.endS);
    }
    return sinceS;
}

Alignment alignAtOnsets(const Stream& track, const std::vector<Event>& events, const std::string& label,
                        Interval wholeTrial, const AlignmentSettings& settings)
{
    Alignment alignment{label};
    const double stepS = std::max(1 / track.rateHz, 0.02);
    for (auto i = -std::lround(settings.beforeS / stepS); i < std::lround(settings.afterS / stepS); ++i)
        alignment.lagS.push_back((double(i) + 0.5) * stepS);

    for (const Event& event : events) {
        if (event.label != label)
            continue;
        const double cleanS = event.time.startS - cleanSinceS(event, events, wholeTrial);
        if (settings.cleanOnly && cleanS < 4) {
            ++alignment.excluded;
            continue;
        }
        Alignment::Trace trace{event.time, event.id};
        for (const double lagS : alignment.lagS)
            trace.values.push_back(settings.cleanOnly && lagS < -cleanS ? missing
                                                                        : valueAt(track, 0, event.time.startS + lagS));
        trace.change = mean(indicesIn(alignment.lagS, {-2, 0}).of(trace.values)) -
                       mean(indicesIn(alignment.lagS, {-settings.beforeS - stepS, -2}).of(trace.values));
        alignment.traces.push_back(std::move(trace));
    }

    summarizeTraces(alignment);
    return alignment;
}

Alignment pooledAlignment(const std::vector<Alignment>& alignments)
{
    Alignment pooled{alignments.front().label,
                     std::ranges::min(alignments, {}, [](const Alignment& each) { return each.lagS.size(); }).lagS};
    for (const Alignment& each : alignments) {
        pooled.excluded += each.excluded;
        for (Alignment::Trace trace : each.traces) {
            if (each.lagS != pooled.lagS && each.lagS.size() > 1) {
                const Stream given{"",
                                   1 / (each.lagS[1] - each.lagS[0]),
                                   each.lagS,
                                   {{0, each.lagS.size()}},
                                   {{.values = trace.values}}};
                trace.values.resize(pooled.lagS.size());
                std::ranges::transform(pooled.lagS, trace.values.begin(),
                                       [&](double lagS) { return valueAt(given, 0, lagS); });
            }
            pooled.traces.push_back(std::move(trace));
        }
    }
    summarizeTraces(pooled);
    return pooled;
}

Table changeStatistics(const std::vector<Alignment>& alignments)
{
    Table table{"statistics", {"question", "test", "n", "statistic", "p", "effect_size"}};
    const auto add = [&](const std::string& question, const char* test, const TestResult& result) {
        table.rows.push_back({question, test, double(result.n), result.statistic, result.p, result.effectSize});
    };
    for (const Alignment& alignment : alignments) {
        const std::vector<double> changes = changesOf(alignment);
        std::vector<double> durationsS(changes.size());
        std::ranges::transform(alignment.traces, durationsS.begin(),
                               [](const auto& trace) { return trace.event.durationS(); });
        add(alignment.label + ": change is normal", "Shapiro–Wilk", shapiroWilk(changes));
        add(alignment.label + ": change is zero", "Wilcoxon", wilcoxon(changes));
        add(alignment.label + ": change and duration", "Spearman", spearman(changes, durationsS));
    }
    if (alignments.size() > 1)
        add(alignments[0].label + " against " + alignments[1].label, "Mann–Whitney",
            mannWhitney(changesOf(alignments[0]), changesOf(alignments[1])));
    return table;
}

} // namespace fogscope
