#include "ui/state/edits.h"

#include "ui/state/commands.h"
#include "ui/state/qt_text.h"

#include <algorithm>

namespace fogscope::ui {
namespace {

const Event& storedEvent(const Document& document, EventId id)
{
    const std::vector<Event>& events = document.storedSet().events;
    return events.at(std::size_t(std::ranges::find(events, id, &Event::id) - events.begin()));
}

EventId unusedId(const Document& document)
{
    const std::vector<Event>& events = document.storedSet().events;
    return events.empty() ? 1 : std::ranges::max(events, {}, &Event::id).id + 1;
}

/// An event with a new time, on the clock of what the rater is looking at.
Event withTime(const Document& document, Event event, Interval time)
{
    const Trial& trial = document.trial();
    const VideoSource* video = trial.cameraShowing(time, document.camera());
    event.clock = video ? video->id : trial.sources().front()->id;
    event.time = trial.clockOf(event.clock).toSource(time);
    return event;
}

Interval trialTimeOf(const Document& document, const Event& stored)
{
    return placedEvent(document.trial(), stored).time;
}

/// Adds what is on screen to the provenance of each event that is new, moved or relabelled. An event that is made of
/// others, by a split or a join, has theirs too.
void noteProvenance(const Document& document, const std::vector<Event>& before, std::vector<Event>& after)
{
    for (Event& event : after) {
        const auto earlier = std::ranges::find(before, event.id, &Event::id);
        if (earlier != before.end() && earlier->time == event.time && earlier->label == event.label)
            continue;
        Provenance provenance = event.provenance.value_or(Provenance());
        provenance.visible.merge(document.visible());
        for (const Event& part : before) {
            Provenance inherited = part.provenance.value_or(Provenance());
            provenance.visible.merge(inherited.visible);
            provenance.beganAsSuggestion = provenance.beganAsSuggestion || inherited.beganAsSuggestion;
        }
        event.provenance = std::move(provenance);
    }
}

void replace(Document& document, const QString& text, std::vector<Event> before, std::vector<Event> after,
             std::string mergeKey = {})
{
    if (before == after)
        return;
    noteProvenance(document, before, after);
    const QString label = toQt((before.empty() ? after : before).front().label);
    document.undoStack().push(
        new ReplaceEvents(document, text.arg(label), std::move(before), std::move(after), std::move(mergeKey)));
}

template <typename Change>
void changeEvent(Document& document, const QString& text, EventId id, std::string mergeKey, Change change)
{
    Event changed = storedEvent(document, id);
    change(changed);
    replace(document, text, {storedEvent(document, id)}, {changed}, std::move(mergeKey));
}

template <typename Change>
void changeTrial(Document& document, const QString& text, bool continues, Change change)
{
    Trial changed = document.trial();
    change(changed);
    document.undoStack().push(new ReplaceSources(document, text, changed, continues));
}

} // namespace

void addEvent(Document& document, const std::string& label, Interval time)
{
    if (time.durationS() > sameMomentS)
        replace(document, Document::tr("mark %1"), {},
                {withTime(document, {.label = label, .id = unusedId(document)}, time)});
}

void retimeEvent(Document& document, EventId id, Interval time)
{
    const Interval now = trialTimeOf(document, storedEvent(document, id));
    const bool differs = std::abs(now.startS - time.startS) + std::abs(now.endS - time.endS) > sameMomentS;
    if (differs && time.durationS() > sameMomentS)
        changeEvent(document, Document::tr("move %1"), id, {},
                    [&](Event& event) { event = withTime(document, event, time); });
}

void setAttribute(Document& document, EventId id, const std::string& name, const std::string& value)
{
    changeEvent(document, Document::tr("describe %1"), id, "attribute " + name, [&](Event& event) {
        if (value.empty())
            event.attributes.erase(name);
        else
            event.attributes[name] = value;
    });
}

void setNote(Document& document, EventId id, const std::string& note)
{
    changeEvent(document, Document::tr("write note on %1"), id, "note", [&](Event& event) { event.note = note; });
}

void relabelEvent(Document& document, EventId id, const std::string& label)
{
    const LabelDefinition* definition = document.vocabulary().find(label);
    changeEvent(document, Document::tr("relabel %1"), id, {}, [&](Event& event) {
        event.label = label;
        std::erase_if(event.attributes, [&](const auto& attribute) {
            return definition &&
                   std::ranges::count(definition->attributes, attribute.first, &AttributeDefinition::name) == 0;
        });
    });
}

void removeEvent(Document& document, EventId id)
{
    replace(document, Document::tr("delete %1"), {storedEvent(document, id)}, {});
}

bool canSplit(const Event& event, double timeS)
{
    return timeS > event.time.startS + sameMomentS && timeS < event.time.endS - sameMomentS;
}

void splitEvent(Document& document, EventId id, double timeS)
{
    const Event& whole = storedEvent(document, id);
    const Interval time = trialTimeOf(document, whole);
    if (!canSplit({.time = time}, timeS))
        return;
    Event second = withTime(document, whole, {timeS, time.endS});
    second.id = unusedId(document);
    replace(document, Document::tr("split %1"), {whole}, {withTime(document, whole, {time.startS, timeS}), second});
}

const Event* nextToJoin(const Document& document, const Event& event)
{
    const std::vector<Event>& events = document.ownEvents();
    const auto self = std::ranges::find(events, event.id, &Event::id);
    const auto next =
        self == events.end() ? self : std::ranges::find(self + 1, events.end(), event.label, &Event::label);
    return next != events.end() ? &*next : nullptr;
}

void joinWithNext(Document& document, EventId id)
{
    const Event& first = storedEvent(document, id);
    const Event* next = nextToJoin(document, first);
    if (!next)
        return;
    const Interval time = trialTimeOf(document, first);
    Event both = withTime(document, first, {time.startS, std::max(time.endS, next->time.endS)});
    both.attributes.insert(next->attributes.begin(), next->attributes.end());
    if (!next->note.empty() && next->note != both.note)
        both.note += (both.note.empty() ? "" : "\n") + next->note;
    replace(document, Document::tr("join %1"), {first, storedEvent(document, next->id)}, {both});
}

void copyToOwn(Document& document, const EventRef& ref)
{
    const Event* original = document.find(ref);
    if (!original)
        return;
    // The copy stays on the original's clock, so that a change of sync moves both alike.
    const Trial& trial = document.trial();
    Event copy = *original;
    copy.clock = trial.sources().front()->id;
    if (const auto set = std::ranges::find(trial.annotationSets, ref.rater, &AnnotationSet::rater);
        set != trial.annotationSets.end())
        copy.clock = std::ranges::find(set->events, ref.id, &Event::id)->clock;
    copy.time = trial.clockOf(copy.clock).toSource(copy.time);
    copy.id = unusedId(document);
    replace(document, Document::tr("copy %1"), {}, {copy});
}

void replaceEvents(Document& document, const QString& text, std::vector<Event> before, std::vector<Event> after)
{
    EventId id = unusedId(document);
    for (Event& event : after)
        event.id = event.id == 0 ? id++ : event.id;
    replace(document, text, std::move(before), std::move(after));
}

void setFinished(Document& document, bool finished)
{
    if (document.storedSet().finished != finished)
        document.undoStack().push(
            new ToggleFinished(document, finished ? Document::tr("finish trial") : Document::tr("reopen trial")));
}

void acceptSuggestion(Document& document, const Event& suggestion)
{
    const Event event{.label = suggestion.label,
                      .attributes = suggestion.attributes,
                      .id = unusedId(document),
                      .provenance = Provenance{.beganAsSuggestion = true}};
    replace(document, Document::tr("accept suggested %1"), {}, {withTime(document, event, suggestion.time)});
}

void setTransitionInterval(Document& document, double onsetS, std::optional<Interval> interval)
{
    const Trial& trial = document.trial();
    const auto isOfFreeze = [&](const TransitionEdit& edit) {
        return edit.isOf(trial.clockOf(edit.clock).toSource(onsetS));
    };
    std::vector<TransitionEdit> edits = document.storedSet().transitionEdits;
    const bool hadOwn = std::erase_if(edits, isOfFreeze) > 0;
    const bool overridesAnother = !hadOwn && std::ranges::any_of(document.leadingMarks().transitionEdits, isOfFreeze);
    if (interval || overridesAnother) {
        // The interval is a stretch of the signal, so it stays on the recording's clock.
        const Source& source = trial.recordings.front();
        edits.push_back(
            {source.clock.toSource(onsetS), interval ? source.clock.toSource(*interval) : Interval(), source.id});
    }
    if (edits != document.storedSet().transitionEdits)
        document.undoStack().push(
            new SetTransitionEdits(document, Document::tr("set transition interval"), std::move(edits)));
}

void correctHeelStrike(Document& document, Side side, std::optional<double> fromS, std::optional<double> toS)
{
    const Source& source = document.trial().recordings.front();
    std::vector<StrikeEdit> edits;
    if (fromS)
        edits.push_back({side, source.clock.toSource(*fromS), false, source.id});
    if (toS)
        edits.push_back({side, source.clock.toSource(*toS), true, source.id});
    const QString text = !toS    ? Document::tr("delete heel strike")
                         : fromS ? Document::tr("move heel strike")
                                 : Document::tr("add heel strike");
    document.undoStack().push(new AppendStrikeEdits(document, text, std::move(edits)));
}

void setVideoOffset(Document& document, double offsetS, bool continues)
{
    if (document.video() && std::abs(document.video()->clock.offsetS - offsetS) > sameMomentS)
        changeTrial(document, Document::tr("change sync"), continues, [&](Trial& trial) {
            syncCamera(trial, document.camera(), {offsetS, document.video()->clock.rate}, document.video()->follows);
        });
}

void setVideo(Document& document, VideoSource video)
{
    const VideoSource* earlier = document.video();
    video.id = earlier ? earlier->id : "video1";
    video.clock = earlier ? earlier->clock : ClockMap();
    video.follows = earlier ? earlier->follows : "";
    video.turn = earlier && earlier->hash == video.hash ? earlier->turn : PictureTurn();
    changeTrial(document, earlier ? Document::tr("replace video") : Document::tr("add video"), false,
                [&](Trial& trial) {
                    trial.videos.resize(std::max<std::size_t>(trial.videos.size(), 1));
                    trial.videos[document.camera()] = video;
                });
}

void takeSources(Document& document, const Trial& withMore)
{
    Trial changed = document.trial();
    bool differs = false;
    // Only new and found ones are taken: the others may have been corrected while these were read.
    const auto merge = [&](auto& sources, const auto& more) {
        for (std::size_t i = 0; i < more.size(); ++i) {
            if (i < sources.size() && sources[i].path == more[i].path)
                continue;
            sources.resize(std::max(sources.size(), i + 1));
            sources[i] = more[i];
            differs = true;
        }
    };
    merge(changed.recordings, withMore.recordings);
    // Chapters change the cameras that they join, and may make one of two.
    const auto chapterFiles = [](const Trial& trial) {
        std::vector<std::filesystem::path> files;
        for (const VideoSource& video : trial.videos)
            std::ranges::transform(video.chapters, std::back_inserter(files), &Source::path);
        return files;
    };
    if (chapterFiles(changed) != chapterFiles(withMore)) {
        changed.videos = withMore.videos;
        differs = true;
    }
    merge(changed.videos, withMore.videos);
    // An annotation file lines up the cameras that were not synced yet.
    for (std::size_t i = 0; i < std::min(changed.videos.size(), withMore.videos.size()); ++i) {
        VideoSource& video = changed.videos[i];
        if (video.follows.empty() && video.clock == ClockMap() && !withMore.videos[i].follows.empty()) {
            video.clock = withMore.videos[i].clock;
            video.follows = withMore.videos[i].follows;
        }
    }
    if (differs)
        document.undoStack().push(new ReplaceSources(document, Document::tr("add files"), changed));
}

void correctRecordings(Document& document, const std::map<std::size_t, RecordingCorrection>& corrections)
{
    if (corrections.empty())
        return;
    changeTrial(document, Document::tr("correct channels"), false, [&](Trial& trial) {
        for (const auto& [index, correction] : corrections) {
            RecordingSource& source = trial.recordings.at(index);
            for (const auto& [name, channel] : correction.channels)
                source.corrections[name] = channel;
            if (correction.rateHz)
                source.clock.rate = source.data->streams.front().rateHz / *correction.rateHz;
        }
    });
}

} // namespace fogscope::ui
