#include "core/workflows/before_events.h"

#include "core/base/parallel.h"
#include "core/base/text.h"
#include "core/build_info.h"
#include "core/formats/result_files.h"
#include "core/methods/analysis/alignment.h"
#include "core/methods/analysis/causal_track.h"
#include "core/methods/coherence/slt_leads.h"
#include "core/workflows/table_files.h"

#include <algorithm>
#include <cmath>

namespace fogscope {
namespace {

constexpr double leastCleanS = 4;

struct Onset {
    std::string kind;
    Interval time;
    double alignedAtS = 0;
    /// Where its trace starts.
    double sinceS = 0;
};

/// Gathers the traces, one trial at a time.
class TraceCollector {
public:
    TraceCollector(const Catalog& catalog, const BeforeRequest& request, const Study& study, WarningLog& log)
        : m_request(request)
    {
        for (const TrackChoice& track : request.tracks) {
            m_setups.push_back(track.method.name.empty() ? MethodSetup()
                                                         : setUpMethod(catalog, study, track.method, log));
            m_tracks.push_back({track.name});
        }
        if (request.alignsAtSlt)
            m_slt = setUpMethod(catalog, study, request.sltMethod, log);
    }

    /// Adds all of a trial or, if it throws Error, nothing.
    void add(const SelectedTrial& trial, const MethodInput& input, const Intervals& controls)
    {
        Tally tally = m_tally;
        std::vector<Onset> onsets = usableOnsets(input, controls, tally);
        if (m_request.alignsAtSlt)
            moveToSlts(onsets, input, m_slt.parametersFor(trial.isOpen), tally, trial.progress.part(0, 0));
        std::vector<TrackTraces> added;
        for (std::size_t i = 0; i < m_tracks.size(); ++i) {
            TrackTraces& track = added.emplace_back(TrackTraces{m_tracks[i].name, m_tracks[i].unit, m_tracks[i].lagS});
            const TrackSource source{m_setups[i].method, m_setups[i].parametersFor(trial.isOpen), track.name};
            const auto streams = streamsBefore(onsets, source, input, trial.progress.step(i, m_tracks.size()));
            for (std::size_t j = 0; j < onsets.size(); ++j) {
                if (const std::optional<Stream>& stream = streams[j])
                    addTrace(track, {withPerson(trial), onsets[j].kind, onsets[j].time, onsets[j].alignedAtS}, *stream,
                             onsets[j].sinceS, m_request.span);
                if (i == 0 && (!streams[j] || std::isnan(track.traces.back().change)))
                    ++tally.leftOut[{onsets[j].kind, say("too few values of the track")}];
            }
        }
        for (std::size_t i = 0; i < m_tracks.size(); ++i) {
            added[i].traces.insert(added[i].traces.begin(), std::make_move_iterator(m_tracks[i].traces.begin()),
                                   std::make_move_iterator(m_tracks[i].traces.end()));
            m_tracks[i] = std::move(added[i]);
        }
        m_tally = std::move(tally);
    }

    BeforeResult finish()
    {
        BeforeResult result{.tracks = std::move(m_tracks), .leftOut = {"left_out", {"kind", "reason", "events"}}};
        for (const auto& [why, count] : m_tally.leftOut)
            result.leftOut.rows.push_back({why.first, why.second, double(count)});
        if (m_request.alignsAtSlt)
            result.slt = sltStatistics(m_tally.leadsS[m_request.label], m_tally.leadsS[m_request.comparedWith]);
        return result;
    }

    const std::vector<MethodSetup>& setups() const { return m_setups; }

private:
    struct Tally {
        /// By kind and reason.
        std::map<std::pair<std::string, std::string>, std::size_t> leftOut;
        std::map<std::string, std::vector<double>> leadsS;
    };

    std::vector<Onset> usableOnsets(const MethodInput& input, const Intervals& controls, Tally& tally) const
    {
        std::vector<Event> candidates = eventsFrom(controls, controlKind);
        for (const std::string& name : {m_request.label, m_request.comparedWith})
            std::ranges::copy(eventsFrom(united(intervalsOf(input.events, name)), name),
                              std::back_inserter(candidates));
        sortByTime(candidates);
        const Intervals rated = ratedTime(input.events, input.span);
        std::vector<Onset> onsets;
        for (const Event& event : candidates) {
            const double onsetS = event.time.startS;
            const double sinceS =
                m_request.cleanOnly ? cleanSinceS(event, input.events, input.span) : input.span.startS;
            if (std::ranges::none_of(rated, [&](Interval task) { return task.contains(onsetS); }))
                ++tally.leftOut[{event.label, say("outside the rated time")}];
            else if (m_request.cleanOnly && onsetS - sinceS < leastCleanS)
                ++tally.leftOut[{event.label, say("under 4 s of walking since another event or the start")}];
            else if ((m_request.cleanOnly || event.label == controlKind) && !isMovingBefore(input.sensors, onsetS))
                ++tally.leftOut[{event.label, say("standing before the onset")}];
            else
                onsets.push_back({event.label, event.time, onsetS, sinceS});
        }
        return onsets;
    }

    static void moveToSlts(std::vector<Onset>& onsets, const MethodInput& input, const Parameters& parameters,
                           Tally& tally, const Progress& progress)
    {
        std::vector<double> onsetsS(onsets.size());
        std::ranges::transform(onsets, onsetsS.begin(), &Onset::alignedAtS);
        const std::vector<double> sltsS = sltsBefore(input, onsetsS, parameters, progress);
        for (std::size_t i = 0; i < onsets.size(); ++i) {
            tally.leadsS[onsets[i].kind].push_back(onsetsS[i] - sltsS[i]);
            onsets[i].alignedAtS = sltsS[i];
            if (std::isnan(sltsS[i]))
                ++tally.leftOut[{onsets[i].kind, say("no SLT")}];
        }
        std::erase_if(onsets, [](const Onset& onset) { return std::isnan(onset.alignedAtS); });
    }

    std::vector<std::optional<Stream>> streamsBefore(const std::vector<Onset>& onsets, const TrackSource& source,
                                                     const MethodInput& input, const Progress& progress) const
    {
        if (m_request.looksAhead)
            return {onsets.size(), wholeTrack(source, input, progress)};
        std::vector<std::optional<Stream>> streams(onsets.size());
        const auto compute = [&](std::size_t i, const Progress& step) {
            // An SLT can lie just after its onset, and even then nothing after the onset may be seen.
            const double momentS = std::min(onsets[i].alignedAtS, onsets[i].time.startS);
            // The method is not given what precedes the clean walking either, or its windows would reach the event
            // before.
            MethodInput clean = input;
            clean.span.startS = std::max(input.span.startS, onsets[i].sinceS);
            streams[i] = trackUpTo(source, clean, momentS, m_request.span.beforeS, step);
        };
        forEachInParallel(onsets.size(), compute, progress);
        return streams;
    }

    const BeforeRequest& m_request;
    std::vector<MethodSetup> m_setups;
    MethodSetup m_slt;
    std::vector<TrackTraces> m_tracks;
    Tally m_tally;
};

void checkBeforeRequest(const BeforeRequest& request)
{
    const TraceSpan& span = request.span;
    if (request.tracks.empty())
        throw BadRequest(say("Name at least one track."));
    if (request.label == request.comparedWith || request.label == controlKind)
        throw BadRequest(say("Events cannot be compared with themselves. Choose another label to compare with."));
    if (!(span.lastS > 0 && span.lastS < span.beforeS && span.beforeS <= 600))
        throw BadRequest(say("The span must be at most 600 s, and longer than the last seconds that are tested."));
}

/// What to do if no event of a kind has a trace.
std::optional<std::string> adviceOnAbsent(const std::string& kind, const BeforeResult& result,
                                          const BeforeRequest& request)
{
    if (std::ranges::count(result.tracks.front().traces, kind, &OnsetTrace::kind) > 0)
        return std::nullopt;
    for (std::size_t row = 0; row < result.leftOut.rows.size(); ++row) {
        if (result.leftOut.cell(row, "kind") == Cell(kind))
            return request.cleanOnly
                       ? std::optional(say("Every {} event was left out. Events that start in a turn are kept only if "
                                           "all walking is used, and not clean walking alone.",
                                           kind))
                       : std::nullopt;
    }
    if (kind == controlKind)
        return say("There is no room for controls: they need rated walking that is 5 s clear of any freeze or stop.");
    if (kind == label::turn && request.turns == TurnSource::Marked)
        return say("No turn is marked. Mark them, or have them detected.");
    return say("No event has the label \"{}\".", kind);
}

void compareChanges(BeforeResult& result, const BeforeRequest& request, WarningLog& log)
{
    for (const TrackTraces& track : result.tracks) {
        std::vector<PersonValues> people;
        for (const auto& person : track.changesByPerson(request.label, request.comparedWith))
            people.push_back(person.second);
        result.comparisons.push_back(compareWithinPeople(people, request.seed));
        if (request.looksAhead)
            result.comparisons.back().p = missing;
    }
    for (std::size_t row = 0; row < result.leftOut.rows.size(); ++row)
        log.add(say("Left out: {} ({}).",
                    counted(std::size_t(result.leftOut.number(row, "events")),
                            toDisplayText(result.leftOut.cell(row, "kind")) + " event"),
                    toDisplayText(result.leftOut.cell(row, "reason"))));
    for (const std::string& kind : {request.label, request.comparedWith}) {
        if (const auto advice = adviceOnAbsent(kind, result, request))
            log.add(*advice);
    }
    if (request.looksAhead)
        log.add(say("These tracks look ahead: a value before the onset may come from the event itself. So there is no "
                    "p-value."));
    else if (const auto remark = remarkOnSampleSize(result.comparisons.front().people, result.comparisons.front().p))
        log.add(*remark);
    if (request.alignsAtSlt)
        log.add(say("The SLT is found with the whole recording, so its lead is not a prediction. The tests of the "
                    "leads take events as independent, and ignore whose they are."));
    if (result.tracks.size() > 1)
        log.add(say("Each track has its own p-value, and none is corrected for the others."));
}

Json summaryOfBefore(const BeforeResult& result, const BeforeRequest& request, const std::vector<MethodSetup>& setups)
{
    Json tracks = Json::array();
    for (std::size_t i = 0; i < result.tracks.size(); ++i) {
        const GroupComparison& found = result.comparisons[i];
        tracks.push_back({{"method", request.tracks[i].method.name},
                          {"track", result.tracks[i].name},
                          {"unit", result.tracks[i].unit},
                          {"p", toJson(Cell(found.p))},
                          {"difference", toJson(Cell(found.difference.value))},
                          {"low", toJson(Cell(found.difference.low))},
                          {"high", toJson(Cell(found.difference.high))},
                          {"subjects", found.people},
                          {"events", found.events},
                          {"compared", found.controls},
                          {"parameters", toJson(setups[i].parameters)}});
    }
    Json json{{"software", softwareName}};
    json.update(tracks.front());
    json.update(Json{{"label", request.label},
                     {"compared_with", request.comparedWith},
                     {"span_s", request.span.beforeS},
                     {"last_s", request.span.lastS},
                     {"clean_only", request.cleanOnly},
                     {"looks_ahead", request.looksAhead},
                     {"aligned_at", request.alignsAtSlt ? "slt" : "onset"},
                     {"detects_turns", request.turns == TurnSource::MarkedAndDetected},
                     {"matches_turns", request.matchesTurns},
                     {"seed", request.seed},
                     {"trials", result.trialsUsed},
                     {"trials_left_out", result.trialsLeftOut},
                     {"left_out", rowsAsJson(result.leftOut)},
                     {"tracks", tracks},
                     {"slt", rowsAsJson(result.slt)},
                     {"warnings", result.warnings}});
    return json;
}

void writeBefore(const BeforeResult& result, const BeforeRequest& request, const Study& study)
{
    std::vector<Table> tables{traceTable(result.tracks), changeTable(result.tracks),
                              changesBySubject(result.tracks, request.label, request.comparedWith)};
    if (request.alignsAtSlt)
        tables.push_back(result.slt);
    writeTables(tables, result.summary, request.folder, study);
}

} // namespace

BeforeResult compareBeforeEvents(const Catalog& catalog, const BeforeRequest& request, const Monitor& monitor)
{
    checkBeforeRequest(request);
    WarningLog log(monitor);
    const TrialSelection selection(catalog, request.trials, log);
    TraceCollector collector(catalog, request, selection.study(), log);
    const ControlPlan plan =
        request.comparedWith != controlKind
            ? ControlPlan()
            : ControlPlan(selection, request.raters,
                          {.label = request.label, .seed = request.seed, .matchesTurns = request.matchesTurns},
                          request.turns, log, monitor.progress.part(0, 0.1));
    std::size_t tried = 0;
    std::size_t used = 0;
    selection.forEachSuitable(
        [&](const SelectedTrial& each) {
            ++tried;
            const CountedMarks marks = selection.marksOf(each, request.raters);
            if (!marks.isRated())
                fail("{} has no marks.", each.entry.name);
            const MethodInput input = methodInputOf(each.trial, marks);
            collector.add(
                each, request.turns == TurnSource::Marked ? input : withDetectedTurns(input, each.progress.part(0, 0)),
                plan.controlsOf(each));
            ++used;
        },
        monitor.progress.part(0.1, 1));
    BeforeResult result = collector.finish();
    result.trialsUsed = used;
    result.trialsLeftOut = tried - used;
    compareChanges(result, request, log);
    result.warnings = log.all();
    result.summary = summaryOfBefore(result, request, collector.setups());
    if (!request.folder.empty())
        writeBefore(result, request, selection.study());
    return result;
}

} // namespace fogscope
