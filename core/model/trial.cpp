#include "core/model/trial.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/model/linked_media.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace fogscope {
namespace {

Samples inTrialTime(const Samples& timeS, const ClockMap& clock)
{
    if (clock == ClockMap{})
        return timeS;
    std::vector<double> mapped(timeS.size());
    std::ranges::transform(timeS, mapped.begin(), [&](double t) { return clock.toTrial(t); });
    return mapped;
}

/// Channels of different streams that share a name are told apart as "stream.channel".
void qualifyRepeatedChannels(std::vector<Stream>& streams)
{
    std::map<std::string, int> uses;
    for (const Stream& stream : streams) {
        for (const Channel& channel : stream.channels)
            ++uses[channel.name];
    }
    for (Stream& stream : streams) {
        for (Channel& channel : stream.channels) {
            if (uses[channel.name] > 1)
                channel.name = stream.name + "." + channel.name;
        }
    }
}

/// The time that a trial of annotation files alone covers.
Interval spanOfLabels(const std::vector<RecordingSource>& sources)
{
    Interval span;
    for (const RecordingSource& source : sources) {
        for (const Event& event : source.data ? allEvents(source.data->annotationSets) : std::vector<Event>())
            span = {std::min(span.startS, event.time.startS), std::max(span.endS, event.time.endS)};
    }
    return span;
}

} // namespace

std::vector<const Source*> Trial::sources() const
{
    std::vector<const Source*> all;
    for (const Source& source : recordings)
        all.push_back(&source);
    for (const Source& source : videos)
        all.push_back(&source);
    for (const VideoSource& video : videos) {
        for (const Source& chapter : video.chapters)
            all.push_back(&chapter);
    }
    return all;
}

ClockMap Trial::clockOf(std::string_view sourceId) const
{
    for (const VideoSource& video : videos) {
        if (const auto chapter = std::ranges::find(video.chapters, sourceId, &Source::id);
            chapter != video.chapters.end())
            return {video.clock.toTrial(chapter->clock.offsetS), video.clock.rate};
    }
    for (const Source* source : sources()) {
        if (source->id == sourceId)
            return source->clock;
    }
    return {};
}

const VideoSource* Trial::cameraShowing(Interval time, std::size_t preferred) const
{
    const auto shows = [&](const VideoSource& video) { return video.frames.size() > 0 && video.span().overlaps(time); };
    if (preferred < videos.size() && shows(videos[preferred]))
        return &videos[preferred];
    const auto first = std::ranges::find_if(videos, shows);
    return first != videos.end() ? &*first : nullptr;
}

Interval Trial::span() const
{
    Intervals parts;
    for (const RecordingSource& source : recordings) {
        if (!source.data)
            continue;
        for (const Stream& stream : source.data->streams)
            parts.push_back(source.clock.toTrial(stream.span()));
        if (source.data->span)
            parts.push_back(source.clock.toTrial(*source.data->span));
    }
    for (const VideoSource& source : videos)
        parts.push_back(source.span());
    parts = united(std::move(parts));
    return parts.empty() ? spanOfLabels(recordings) : Interval{parts.front().startS, parts.back().endS};
}

Interval Trial::recordedSpan() const
{
    Trial sensors{.recordings = recordings};
    std::erase_if(sensors.recordings,
                  [](const auto& source) { return source.data && source.data->streams.empty() && !source.data->span; });
    const Interval recorded = sensors.span();
    return recorded.durationS() > 0 ? recorded : span();
}

void syncCamera(Trial& trial, std::size_t camera, const ClockMap& clock, const std::string& follows)
{
    VideoSource& synced = trial.videos.at(camera);
    const ClockMap before = std::exchange(synced.clock, clock);
    synced.follows = follows;
    std::vector<std::string> moved{synced.id};
    for (std::size_t i = 0; i < moved.size(); ++i) {
        for (VideoSource& other : trial.videos) {
            if (other.follows != moved[i] || std::ranges::count(moved, other.id) > 0)
                continue;
            // The camera that it was just synced to has to stay where it is, and so stops following.
            if (other.id == follows) {
                other.follows.clear();
                continue;
            }
            other.clock = {clock.toTrial(before.toSource(other.clock.offsetS)),
                           other.clock.rate * clock.rate / before.rate};
            moved.push_back(other.id);
        }
    }
}

ClockMap clockThrough(MatchedMoment first, MatchedMoment second)
{
    if (std::abs(second.sourceS - first.sourceS) < 1)
        fail("The two frames are less than a second apart. Choose one near the start and one near the end.");
    const double rate = (second.trialS - first.trialS) / (second.sourceS - first.sourceS);
    if (!(rate > 0))
        fail("The two moments are not in the same order in the video as on the timeline. Match them again.");
    // Slow motion and time lapse are far from 1, so only what no camera does is refused.
    if (rate < 0.01 || rate > 100)
        fail("These moments would make a second of video last {:.3g} s. Match them again.", rate);
    return {first.trialS - rate * first.sourceS, rate};
}

void applyCorrections(const std::map<std::string, ChannelCorrection>& corrections, Stream& stream)
{
    for (Channel& channel : stream.channels) {
        if (const auto found = corrections.find(channel.name); found != corrections.end()) {
            channel.unit = found->second.unit;
            channel.role = found->second.role;
        }
    }
}

std::vector<Stream> placedStreams(const Trial& trial)
{
    std::vector<Stream> streams;
    std::vector<std::string> names;
    for (const RecordingSource& source : trial.recordings) {
        if (!source.data)
            continue;
        for (Stream stream : source.data->streams) {
            stream.name = names.emplace_back(uniqueName(stream.name, names));
            stream.timeS = inTrialTime(stream.timeS, source.clock);
            stream.rateHz /= source.clock.rate;
            applyCorrections(source.corrections, stream);
            streams.push_back(std::move(stream));
        }
    }
    qualifyRepeatedChannels(streams);
    return streams;
}

Event placedEvent(const Trial& trial, Event event)
{
    event.time = trial.clockOf(event.clock).toTrial(event.time);
    event.clock.clear();
    return event;
}

std::vector<AnnotationSet> placedAnnotations(const Trial& trial)
{
    std::vector<AnnotationSet> sets = trial.annotationSets;
    for (const RecordingSource& source : trial.recordings) {
        if (!source.data)
            continue;
        const LabelClock clock = labelClockOf(trial, source);
        for (AnnotationSet set : source.data->annotationSets) {
            set.imported = true;
            EventId id = 0;
            for (Event& event : set.events) {
                event.id = ++id;
                event.clock = clock.sourceId;
                event.time = {event.time.startS + clock.shiftS, event.time.endS + clock.shiftS};
            }
            sets.push_back(std::move(set));
        }
    }
    std::vector<std::string> raters;
    for (AnnotationSet& set : sets) {
        set.rater = raters.emplace_back(uniqueName(set.rater, raters));
        for (Event& event : set.events)
            event.time = trial.clockOf(std::exchange(event.clock, {})).toTrial(event.time);
        sortByTime(set.events);
        for (StrikeEdit& edit : set.strikeEdits)
            edit = {edit.side, trial.clockOf(edit.clock).toTrial(edit.timeS), edit.added};
        for (TransitionEdit& edit : set.transitionEdits)
            edit = {trial.clockOf(edit.clock).toTrial(edit.onsetS), trial.clockOf(edit.clock).toTrial(edit.interval)};
    }
    return sets;
}

std::vector<AnnotationSet> chooseRaters(std::vector<AnnotationSet> sets, const std::vector<std::string>& raters)
{
    std::vector<std::string> known;
    known.reserve(sets.size());
    for (const AnnotationSet& set : sets)
        known.push_back(set.rater);
    for (const std::string& rater : raters) {
        if (std::ranges::count(known, rater) == 0)
            fail("The trial has no rater \"{}\". It has {}.", rater, known.empty() ? "none" : joined(known, ", "));
    }
    if (!raters.empty())
        std::erase_if(sets, [&](const AnnotationSet& set) { return std::ranges::count(raters, set.rater) == 0; });
    return sets;
}

std::vector<Event> allEvents(const std::vector<AnnotationSet>& sets)
{
    std::vector<Event> events;
    std::set<std::tuple<double, double, std::string>> seen;
    for (const AnnotationSet& set : sets) {
        for (const Event& event : set.events) {
            // Files recorded together often repeat the same labels.
            if (seen.emplace(event.time.startS, event.time.endS, event.label).second)
                events.push_back(event);
        }
    }
    sortByTime(events);
    return events;
}

} // namespace fogscope
