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

/// The tasks, the agreed events of each label, and an event `disputed` for each question, in order and numbered.
/// Nothing in them says whose mark was whose. FOG is merged, and any of `otherLabels`.
std::vector<Event> mergeRaters(const AnnotationSet& first, const AnnotationSet& second, Interval wholeTrial,
                               const MergeRule& rule = {},
                               const std::vector<std::string>& otherLabels = {label::vol, label::turn});

/// The question in an event `disputed`.
struct Dispute {
    std::string label;
    /// "type" or "trigger" of an agreed event. Empty if it is whether this time has the label at all.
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

/// Decides a dispute with one of its choices or, for one about time, with 0 to accept it. With none, the time is
/// rejected or the attribute left empty. Accepted time joins the events that its rater's mark ran on into.
Settlement settleDispute(const std::vector<Event>& consensus, const Event& disputed, std::optional<std::size_t> choice);

} // namespace fogscope
