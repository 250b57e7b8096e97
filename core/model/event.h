#pragma once

#include "core/model/interval.h"
#include "core/model/role.h"

#include <cstdint>
#include <map>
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

/// One rater's events.
struct AnnotationSet {
    std::string rater;
    std::vector<Event> events;
    /// Read from a source file, and so not to be edited.
    bool imported = false;
    /// In the order in which they were made.
    std::vector<StrikeEdit> strikeEdits;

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
