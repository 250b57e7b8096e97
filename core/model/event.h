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

/// How a mark came about. A label made while looking at an index cannot validate that index.
struct Provenance {
    /// What was on screen whenever the event was made or moved: the names of `seen`, and "overlay:" with a method's.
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
    /// Not known for an event that was imported, or marked before this was kept.
    std::optional<Provenance> provenance;

    bool operator==(const Event&) const = default;
};

/// Heel strikes of one foot that are closer than this are the same strike.
inline constexpr double sameStrikeS = 0.05;

/// A rater's correction to the heel strikes that were detected.
struct StrikeEdit {
    Side side = Side::Unknown;
    double timeS = 0;
    /// Whether it puts a strike in, or takes out the one at that moment.
    bool added = false;
    /// As an event's.
    std::string clock;

    bool operator==(const StrikeEdit&) const = default;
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
    /// Whether the rater has said that the trial is done, which a trial with no freeze cannot show otherwise.
    bool finished = false;
    /// Oldest first. Undo adds to it, like any other change.
    std::vector<SetChange> history;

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
