#pragma once

#include "core/formats/json.h"
#include "core/methods/analysis/onset_traces.h"
#include "core/workflows/control_plan.h"

namespace fogscope {

struct TrackChoice {
    /// With no name, the track is a recorded channel.
    MethodChoice method;
    std::string name;
};

struct BeforeRequest {
    TrialQuery trials;
    std::vector<std::string> raters;
    std::vector<TrackChoice> tracks;
    std::string label = label::fog;
    /// `controlKind`, or another label.
    std::string comparedWith = controlKind;
    TraceSpan span;
    /// Keeps only the walking since the previous event or the task's start, and leaves out events with under 4 s of it.
    bool cleanOnly = true;
    /// Reads the tracks of the whole recording. Their windows see past the onset, so nothing is tested.
    bool looksAhead = false;
    /// Aligns at each event's SLT, with the coherence settings of `sltMethod`, and not at its onset.
    bool alignsAtSlt = false;
    MethodChoice sltMethod{"coherence"};
    TurnSource turns = TurnSource::Marked;
    bool matchesTurns = false;
    std::uint64_t seed = 1;
    /// If given, the tables and summary.json are written there.
    std::filesystem::path folder;
};

struct BeforeResult {
    std::vector<TrackTraces> tracks;
    /// One for each track: the events' changes against those of what they are compared with.
    std::vector<GroupComparison> comparisons;
    /// `kind`, `reason` and `events`.
    Table leftOut;
    std::size_t trialsUsed = 0;
    std::size_t trialsLeftOut = 0;
    /// Empty unless the traces are aligned at the SLT.
    Table slt;
    /// All of the above but the traces, with the parameters and warnings.
    Json summary;
    std::vector<std::string> warnings;
};

/// Compares tracks before marked events with the same tracks before controls, turns or stops.
BeforeResult compareBeforeEvents(const Catalog& catalog, const BeforeRequest& request, const Monitor& monitor = {});

} // namespace fogscope
