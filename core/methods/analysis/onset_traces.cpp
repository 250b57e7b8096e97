#include "core/methods/analysis/onset_traces.h"

#include "core/base/error.h"
#include "core/dsp/series.h"

#include <algorithm>
#include <cmath>

namespace fogscope {
namespace {

std::vector<double> lagsFor(const Stream& track, const TraceSpan& span)
{
    const double stepS = std::max(1 / track.rateHz, 0.02);
    std::vector<double> lagS;
    for (auto i = -std::lround(std::floor(span.beforeS / stepS + 1e-6));
         i <= std::lround(std::floor(span.afterS / stepS + 1e-6)); ++i)
        lagS.push_back(double(i) * stepS);
    return lagS;
}

double changeIn(std::span<const double> lagS, std::span<const double> values, const TraceSpan& span)
{
    // A row at the very start of the last seconds describes the time before them.
    constexpr double nudgeS = 1e-3;
    return mean(indicesIn(lagS, {nudgeS - span.lastS, nudgeS}).of(values)) -
           mean(indicesIn(lagS, {-span.beforeS - 1, nudgeS - span.lastS}).of(values));
}

} // namespace

void addTrace(TrackTraces& to, OnsetTrace trace, const Stream& track, double sinceS, const TraceSpan& span)
{
    if (to.lagS.empty()) {
        to.lagS = lagsFor(track, span);
        to.unit = track.channels.front().unit;
    }
    if (track.channels.front().unit != to.unit)
        fail("Its {} is in \"{}\", which cannot be converted to the \"{}\" of the other trials.", to.name,
             track.channels.front().unit, to.unit);
    for (const double lagS : to.lagS)
        trace.values.push_back(trace.alignedAtS + lagS < sinceS ? missing : valueAt(track, 0, trace.alignedAtS + lagS));
    trace.change = changeIn(to.lagS, trace.values, span);
    to.traces.push_back(std::move(trace));
}

TraceSummary TrackTraces::summaryOf(const std::string& kind) const
{
    TraceSummary summary;
    for (std::size_t i = 0; i < lagS.size(); ++i) {
        std::map<std::string, std::vector<double>> byPerson;
        std::vector<double> all;
        for (const OnsetTrace& trace : traces) {
            if (trace.kind == kind && !std::isnan(trace.values[i]))
                byPerson[trace.trial.subject].push_back(all.emplace_back(trace.values[i]));
        }
        std::vector<double> means;
        std::ranges::transform(byPerson, std::back_inserter(means),
                               [](const auto& person) { return mean(person.second); });
        summary.mean.push_back(mean(means));
        summary.standardDeviation.push_back(standardDeviation(all));
        summary.coefficientOfVariation.push_back(mean(all) == 0 ? missing
                                                                : standardDeviation(all) / std::abs(mean(all)));
        summary.count.push_back(double(all.size()));
    }
    return summary;
}

std::map<std::string, PersonValues> TrackTraces::changesByPerson(const std::string& kind,
                                                                 const std::string& other) const
{
    std::map<std::string, PersonValues> people;
    for (const OnsetTrace& trace : traces) {
        if (!std::isnan(trace.change) && (trace.kind == kind || trace.kind == other))
            (trace.kind == kind ? people[trace.trial.subject].events : people[trace.trial.subject].controls)
                .push_back(trace.change);
    }
    return people;
}

Table traceTable(const std::vector<TrackTraces>& tracks)
{
    Table table{"traces", {"subject", "trial", "kind", "onset_s", "time_s", "value", "track", "unit"}};
    for (const TrackTraces& track : tracks) {
        for (const OnsetTrace& trace : track.traces) {
            for (std::size_t i = 0; i < track.lagS.size(); ++i)
                table.rows.push_back({trace.trial.subject, trace.trial.name, trace.kind, trace.event.startS,
                                      track.lagS[i], trace.values[i], track.name, track.unit});
        }
    }
    return table;
}

Table changeTable(const std::vector<TrackTraces>& tracks)
{
    Table table{"changes",
                {"subject", "trial", "kind", "onset_s", "duration_s", "aligned_at_s", "change", "track", "unit"}};
    for (const TrackTraces& track : tracks) {
        for (const OnsetTrace& trace : track.traces)
            table.rows.push_back({trace.trial.subject, trace.trial.name, trace.kind, trace.event.startS,
                                  trace.event.durationS(), trace.alignedAtS, trace.change, track.name, track.unit});
    }
    return table;
}

Table changesBySubject(const std::vector<TrackTraces>& tracks, const std::string& kind, const std::string& other)
{
    Table table{"subjects",
                {"subject", "events", "compared", "event_change", "compared_change", "difference", "track"}};
    for (const TrackTraces& track : tracks) {
        for (const auto& [person, changes] : track.changesByPerson(kind, other))
            table.rows.push_back({person, double(changes.events.size()), double(changes.controls.size()),
                                  mean(changes.events), mean(changes.controls),
                                  mean(changes.events) - mean(changes.controls), track.name});
    }
    return table;
}

} // namespace fogscope
