#pragma once

#include "core/model/stream.h"
#include "core/model/study.h"
#include "core/model/table.h"
#include "core/stats/within_people.h"

namespace fogscope {

/// The kind of a trace before a sham onset. Other kinds are labels.
inline constexpr const char* controlKind = "control";

/// One track before one event.
struct OnsetTrace {
    StudyTrial trial;
    std::string kind;
    Interval event;
    /// The moment that is time 0: the onset, or the event's SLT.
    double alignedAtS = 0;
    /// One for each lag. Missing where the track is, or where the walking is not clean.
    std::vector<double> values;
    /// The mean of the last seconds before time 0, minus the mean of all before them.
    double change = missing;
};

/// One kind's traces, lag by lag. Each person counts once in the mean.
struct TraceSummary {
    std::vector<double> mean;
    /// Across events.
    std::vector<double> standardDeviation;
    std::vector<double> coefficientOfVariation;
    /// How many events have a value.
    std::vector<double> count;
};

/// One track before all the events and what they are compared with.
struct TrackTraces {
    std::string name;
    std::string unit;
    /// Seconds from time 0. They are set by the first trace.
    std::vector<double> lagS;
    std::vector<OnsetTrace> traces;

    TraceSummary summaryOf(const std::string& kind) const;
    /// Each person's changes, with the kind `other` as their controls.
    std::map<std::string, PersonValues> changesByPerson(const std::string& kind, const std::string& other) const;
};

struct TraceSpan {
    double beforeS = 12;
    double afterS = 0;
    /// The last seconds, whose change is tested.
    double lastS = 2;
};

/// Reads a track's first channel around `trace.alignedAtS`, leaving out all before `sinceS`, and adds the trace. Throws
/// Error if its unit differs from that of the earlier ones.
void addTrace(TrackTraces& to, OnsetTrace trace, const Stream& track, double sinceS, const TraceSpan& span);

/// `subject`, `trial`, `kind`, `onset_s`, `time_s`, `value`, `track` and `unit`.
Table traceTable(const std::vector<TrackTraces>& tracks);
/// A row for each event and track.
Table changeTable(const std::vector<TrackTraces>& tracks);
/// A row for each person and track.
Table changesBySubject(const std::vector<TrackTraces>& tracks, const std::string& kind, const std::string& other);

} // namespace fogscope
