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

/// A recording or video file of a trial.
struct Source {
    /// Unique within the trial, and never changed: events name their clock by it.
    std::string id;
    std::filesystem::path path;
    std::string hash;
    ClockMap clock;
    /// The hash that the stored trial gave it, until the user accepts another. Empty for a source that is new.
    std::string linkedHash;
    /// The file's size and time when it was read, to tell whether it must be read again. It is not stored.
    std::string fileStamp;
    /// The release that read it when it was added or last accepted. Empty for 0.1.0, which did not store that.
    std::string readBy;

    /// Whether the file is no longer the one that was synced and marked.
    bool hasChanged() const { return !linkedHash.empty() && linkedHash != hash; }
};

/// The user's word on what a channel is.
struct ChannelCorrection {
    std::string unit;
    Role role;

    bool operator==(const ChannelCorrection&) const = default;
};

/// Gives a stream's channels the units and roles that are listed under their names.
void applyCorrections(const std::map<std::string, ChannelCorrection>& corrections, Stream& stream);

struct RecordingSource : Source {
    ReadOptions options;
    /// By the channel's name in the file.
    std::map<std::string, ChannelCorrection> corrections;
    /// Null while the file cannot be read.
    std::shared_ptr<const Recording> data;
};

struct VideoIndex;

/// How the user has turned a picture, on top of what its file says: first mirrored left to right, and then rotated.
struct PictureTurn {
    /// Clockwise, from 0 to 3.
    int quarterTurns = 0;
    bool mirrored = false;

    /// What is on screen, turned or mirrored once more.
    PictureTurn rotated(int quarters) const { return {((quarterTurns + quarters) % 4 + 4) % 4, mirrored}; }
    PictureTurn flipped() const { return {(4 - quarterTurns) % 4, !mirrored}; }
    bool operator==(const PictureTurn&) const = default;
};

struct VideoSource : Source {
    /// Empty while the file cannot be read.
    FrameTimes frames;
    std::shared_ptr<const VideoIndex> index;
    PictureTurn turn;
    /// The id of the camera that it was synced to, and moves with. Empty if it was synced to the sensors, or not at
    /// all.
    std::string follows;
    /// The files that continue this one end to end, where the camera split the video. `frames` and `index` cover them
    /// all. A chapter's clock takes its time to the video's own time, and not to trial time.
    std::vector<Source> chapters;

    /// The trial time that its frames cover.
    Interval span() const { return clock.toTrial({0, frames.endS}); }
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

    /// Every recording and video, and then the videos' later chapters.
    std::vector<const Source*> sources() const;
    /// The map of the source with this id, or the identity.
    ClockMap clockOf(std::string_view sourceId) const;
    /// A camera that shows some of a time: the one at `preferred` if it does, and else the first. Null if none does.
    const VideoSource* cameraShowing(Interval time, std::size_t preferred) const;
    /// The time that any source covers.
    Interval span() const;
    /// The time that the recordings cover or, with none, the video.
    Interval recordedSpan() const;
    /// What a rater is taken to have rated if they marked no task: labels from a recording know nothing beyond it.
    Interval spanRatedBy(const AnnotationSet& set) const { return set.imported ? recordedSpan() : span(); }
};

/// Gives a camera a clock, found against the camera `follows` or, if that is empty, against the sensors. The cameras
/// that follow this one keep their place against it.
void syncCamera(Trial& trial, std::size_t camera, const ClockMap& clock, const std::string& follows = {});

/// One moment on two clocks.
struct MatchedMoment {
    double sourceS = 0;
    double trialS = 0;
};

/// The clock that goes through two moments. Throws Error if they cannot give a rate.
ClockMap clockThrough(MatchedMoment first, MatchedMoment second);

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
