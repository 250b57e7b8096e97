#pragma once

#include "core/model/consensus.h"

/// Merging two raters' marks by the rule of Cockx and others (2022), and settling what is left. Times are trial time.
namespace fogscope {

/// The tasks that two raters are compared in: the first's or, if that rater marked none, the second's.
struct SharedTasks {
    std::vector<Event> tasks;
    Intervals rated;
    std::vector<std::string> warnings;
};

SharedTasks sharedTasks(const AnnotationSet& first, const AnnotationSet& second, Interval wholeTrial);

/// The tasks, the agreed events of each label, and a `disputed` event for each disagreement, sorted and numbered. They
/// do not reveal which rater made which mark. FOG and `otherLabels` are merged.
std::vector<Event> mergeRaters(const AnnotationSet& first, const AnnotationSet& second, Interval wholeTrial,
                               const MergeRule& rule = {},
                               const std::vector<std::string>& otherLabels = {label::vol, label::turn});

/// The disagreement that a `disputed` event records.
struct Dispute {
    std::string label;
    /// The disputed attribute of an agreed event, "type" or "trigger". Empty if the raters disagree on whether the
    /// label applies at all.
    std::string attribute;
    /// The values that the raters gave it, in alphabetical order.
    std::vector<std::string> choices;
};

Dispute disputeOf(const Event& disputed);

/// A change to the consensus.
struct Settlement {
    std::vector<EventId> removed;
    std::vector<Event> added;
};

/// Settles a dispute. `choice` is an index into its choices or, for disputed time, 0 to accept it. Without a choice,
/// the time is rejected or the attribute left empty. Accepted time is merged with the adjacent events that the same
/// rater's mark extended into.
Settlement settleDispute(const std::vector<Event>& consensus, const Event& disputed, std::optional<std::size_t> choice);

} // namespace fogscope
