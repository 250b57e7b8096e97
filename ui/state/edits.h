#pragma once

#include "ui/state/document.h"

/// Every way to change a document. Each pushes one undoable command, or nothing if it would change nothing.
/// Times are trial time, already snapped by the caller. Events are the rater's own, named by id.
namespace fogscope::ui {

/// The new event is selected. It is put on the video's clock if the video shows it, so that it keeps its frames.
void addEvent(Document& document, const std::string& label, Interval time);
void retimeEvent(Document& document, EventId id, Interval time);
/// An empty value removes the attribute. Typing into one field is one step to undo.
void setAttribute(Document& document, EventId id, const std::string& name, const std::string& value);
void setNote(Document& document, EventId id, const std::string& note);
/// Attributes that the new label does not have are dropped.
void relabelEvent(Document& document, EventId id, const std::string& label);
void removeEvent(Document& document, EventId id);

bool canSplit(const Event& event, double timeS);
/// Both parts keep the attributes and the note.
void splitEvent(Document& document, EventId id, double timeS);

/// The rater's next event with the same label, or null.
const Event* nextToJoin(const Document& document, const Event& event);
/// The earlier event's attributes win, and the notes are joined.
void joinWithNext(Document& document, EventId id);

/// Makes another rater's event one of the rater's own.
void copyToOwn(Document& document, const EventRef& ref);

/// Takes stored events out, and puts in others that are on a source's clock. Those with no id are given one.
/// `text` has a %1 for the label.
void replaceEvents(Document& document, const QString& text, std::vector<Event> before, std::vector<Event> after);
void setFinished(Document& document, bool finished);
/// Chooses the transition into the freeze with this onset or, with no interval, leaves it automatic. In trial time.
void setTransitionInterval(Document& document, double onsetS, std::optional<Interval> interval);
/// Makes a suggestion one of the rater's events, with its label and attributes, and selects it.
void acceptSuggestion(Document& document, const Event& suggestion);

/// Takes a heel strike out, puts one in or, with both, moves it. Corrections stay with the signals when the sync
/// changes.
void correctHeelStrike(Document& document, Side side, std::optional<double> fromS, std::optional<double> toS);

/// Sets the trial time of the video's first frame. With `continues`, it joins the step before if that did the same.
void setVideoOffset(Document& document, double offsetS, bool continues = false);
/// Adds a video, or puts it in place of the one there with the same sync.
void setVideo(Document& document, VideoSource video);
/// Takes the recordings and videos of `withMore`, a copy of the trial to which some were added.
void takeSources(Document& document, const Trial& withMore);

struct RecordingCorrection {
    /// By the channel's name in the file.
    std::map<std::string, ChannelCorrection> channels;
    /// What the rate of its first stream really was. Its events, and the marks made on it, follow.
    std::optional<double> rateHz;
};

/// Corrects recordings, by their place in the trial.
void correctRecordings(Document& document, const std::map<std::size_t, RecordingCorrection>& corrections);

} // namespace fogscope::ui
