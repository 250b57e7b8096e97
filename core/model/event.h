#pragma once

#include "core/model/interval.h"
#include "core/model/role.h"

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace fogscope {

namespace label {
inline constexpr const char* fog = "FOG";
inline constexpr const char* vol = "VOL";
inline constexpr const char* turn = "turn";
inline constexpr const char* task = "task";
} // namespace label

/// Identifies an event within its annotation set.
using EventId = std::int64_t;

/// How a mark was made. A label made while looking at an index cannot validate that index.
struct Provenance {
    /// What was on screen whenever the event was created or moved: names from the namespace `seen`, and
    /// "overlay:METHOD".
    std::set<std::string> visible;
    bool beganAsSuggestion = false;

    bool operator==(const Provenance&) const = default;
};

namespace seen {
inline constexpr const char* video = "video";
inline constexpr const char* sensors = "sensors";
inline constexpr const char* otherRaters = "other raters";
inline constexpr const char* conditions = "conditions";
inline std::string overlay(const std::string& method)
{
    return "overlay:" + method;
}
} // namespace seen

/// A labelled interval.
struct Event {
    Interval time;
    std::string label;
    /// Values by the vocabulary's attribute names. A flag that is set has the value "yes".
    std::map<std::string, std::string> attributes;
    std::string note;
    EventId id = 0;
    /// The id of the source on whose clock `time` is given. Empty for trial time.
    std::string clock;
    /// Empty for an event that was imported, or loaded from a file that does not record provenance.
    std::optional<Provenance> provenance;

    bool operator==(const Event&) const = default;
};

/// Heel strikes of one foot that are closer than this are the same strike.
inline constexpr double sameStrikeS = 0.05;

/// A rater's correction to the heel strikes that were detected.
struct StrikeEdit {
    Side side = Side::Unknown;
    double timeS = 0;
    /// True if the edit adds a strike, and false if it removes the strike at that time.
    bool added = false;
    /// See `Event::clock`.
    std::string clock;

    bool operator==(const StrikeEdit&) const = default;
};

/// An interval set by hand stays with a freeze whose onset moves by less than this.
inline constexpr double sameOnsetS = 0.25;

/// The stretch of signal that a rater has chosen as the transition into one freeze.
struct TransitionEdit {
    double onsetS = 0;
    /// An empty one asks for the automatic interval, in place of another rater's choice.
    Interval interval;
    /// See `Event::clock`.
    std::string clock;

    bool isOf(double otherOnsetS) const
    {
        return onsetS - otherOnsetS < sameOnsetS && otherOnsetS - onsetS < sameOnsetS;
    }
    bool operator==(const TransitionEdit&) const = default;
};

/// One line of an annotation set's history.
struct SetChange {
    /// UTC, in ISO 8601.
    std::string when;
    std::string who;
    std::string what;

    bool operator==(const SetChange&) const = default;
};

/// One rater's events.
struct AnnotationSet {
    std::string rater;
    std::vector<Event> events;
    /// Read from a source file, and so not to be edited.
    bool imported = false;
    /// In the order in which they were made.
    std::vector<StrikeEdit> strikeEdits;
    /// Whether the rater has marked the trial as finished. Without it, a trial with no freezes would look unrated.
    bool finished = false;
    /// Oldest first. Undo adds to it, like any other change.
    std::vector<SetChange> history;
    std::vector<TransitionEdit> transitionEdits;

    /// Whether the rater has corrected any method's work.
    bool hasCorrections() const { return !strikeEdits.empty() || !transitionEdits.empty(); }

    bool operator==(const AnnotationSet&) const = default;
};

Intervals intervalsOf(const std::vector<Event>& events, std::string_view label);
std::vector<Event> eventsFrom(const Intervals& intervals, const std::string& label);
void sortByTime(std::vector<Event>& events);

/// The time inside tasks or, with no task, the whole trial.
Intervals ratedTime(const std::vector<Event>& events, Interval wholeTrial);

struct FreezeSummary {
    std::size_t freezes = 0;
    double frozenS = 0;
    double ratedS = 0;

    double percentFrozen() const { return ratedS > 0 ? 100 * frozenS / ratedS : 0; }
};

/// Freezing within the rated time. FOG events that overlap count as one freeze; those that only meet count apart.
FreezeSummary summarizeFreezes(const std::vector<Event>& events, Interval wholeTrial);

} // namespace fogscope
