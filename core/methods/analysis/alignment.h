#pragma once

#include "core/methods/result.h"

namespace fogscope {

struct AlignmentSettings {
    double beforeS = 12;
    double afterS = 2;
    /// Keeps only straight walking before the onset: drops data from before the previous event's end or the task's
    /// start, and excludes events preceded by less than 4 s of such walking.
    bool cleanOnly = true;
};

/// One track around the onsets of the events of one label.
struct Alignment {
    struct Trace {
        Interval event;
        EventId id = 0;
        /// One value for each of `lagS`. Missing where the track is missing or the walking is not clean.
        std::vector<double> values;
        /// The mean of the last 2 s before the onset, less the mean of all before that.
        double change = missing;
    };

    std::string label;
    /// Seconds after the onset. A track of 2 s windows is read at the middles of the windows that end at the onset.
    std::vector<double> lagS;
    std::vector<Trace> traces;
    /// The number of events excluded for too little clean walking.
    std::size_t excluded = 0;
    /// Across the traces.
    std::vector<double> mean;
    std::vector<double> standardDeviation;
    std::vector<double> coefficientOfVariation;
};

/// When the walking that leads up to an event began: at the start of its task, or at the end of the event before.
double cleanSinceS(const Event& event, const std::vector<Event>& events, Interval wholeTrial);

/// `track` has one channel.
Alignment alignAtOnsets(const Stream& track, const std::vector<Event>& events, const std::string& label,
                        Interval wholeTrial, const AlignmentSettings& settings = {});

/// The traces of one label in several trials, at the lags of the coarsest. There must be at least one.
Alignment pooledAlignment(const std::vector<Alignment>& alignments);

/// For each alignment: whether the changes are normal (Shapiro–Wilk), differ from zero (Wilcoxon) and go with the
/// events' durations (Spearman). For the first two: whether their changes differ (Mann–Whitney).
Table changeStatistics(const std::vector<Alignment>& alignments);

} // namespace fogscope
