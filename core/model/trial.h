#pragma once

#include "core/model/frame_times.h"
#include "core/model/recording.h"

#include <filesystem>
#include <memory>

namespace fogscope {

/// Takes a source's own time to trial time.
struct ClockMap {
    double offsetS = 0;
    /// Seconds of trial time in one second of the source's.
    double rate = 1;

    double toTrial(double sourceS) const { return offsetS + rate * sourceS; }
    double toSource(double trialS) const { return (trialS - offsetS) / rate; }
    Interval toTrial(Interval source) const { return {toTrial(source.startS), toTrial(source.endS)}; }
    Interval toSource(Interval trial) const { return {toSource(trial.startS), toSource(trial.endS)}; }
    bool operator==(const ClockMap&) const = default;
};

/// A file that a trial draws on.
struct Source {
    /// Unique within the trial, and never changed: events name their clock by it.
    std::string id;
    std::filesystem::path path;
    std::string hash;
    ClockMap clock;
};

/// The user's word on what a channel is.
struct ChannelCorrection {
    std::string unit;
    Role role;

    bool operator==(const ChannelCorrection&) const = default;
};

struct RecordingSource : Source {
    ReadOptions options;
    /// By the channel's name in the file.
    std::map<std::string, ChannelCorrection> corrections;
    /// Null while the file cannot be read.
    std::shared_ptr<const Recording> data;
};

struct VideoIndex;

struct VideoSource : Source {
    /// Empty while the file cannot be read.
    FrameTimes frames;
    std::shared_ptr<const VideoIndex> index;
};

inline constexpr std::size_t maxCameras = 4;

/// One take. Copies share the samples, so a job takes its own copy and needs no lock.
struct Trial {
    std::string name;
    std::string subject;
    bool simulated = false;
    std::vector<RecordingSource> recordings;
    std::vector<VideoSource> videos;
    /// The raters' own sets, each event on the clock that it was made on.
    std::vector<AnnotationSet> annotationSets;

    /// Every recording and video.
    std::vector<const Source*> sources() const;
    /// The map of the source with this id, or the identity.
    ClockMap clockOf(std::string_view sourceId) const;
    /// The time that any source covers.
    Interval span() const;
    /// The time that the recordings cover or, with none, the video.
    Interval recordedSpan() const;
    /// What a rater is taken to have rated if they marked no task: labels from a recording know nothing beyond it.
    Interval spanRatedBy(const AnnotationSet& set) const { return set.imported ? recordedSpan() : span(); }
};

/// The trial's streams in trial time, with the user's corrections. Stream and channel names are unique across them.
std::vector<Stream> placedStreams(const Trial& trial);

/// An event in trial time.
Event placedEvent(const Trial& trial, Event event);

/// The raters' sets and then the imported ones, with their events in trial time and in order. Rater names are unique.
std::vector<AnnotationSet> placedAnnotations(const Trial& trial);

/// The sets of the named raters, or all of them if none is named. Throws Error on a name that is not there.
std::vector<AnnotationSet> chooseRaters(std::vector<AnnotationSet> sets, const std::vector<std::string>& raters);

/// The events of several sets together.
std::vector<Event> allEvents(const std::vector<AnnotationSet>& sets);

} // namespace fogscope
