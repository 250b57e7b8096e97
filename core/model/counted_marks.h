#pragma once

#include "core/model/consensus.h"

namespace fogscope {

/// Whose marks a job is asked to use. Left empty, `countedMarks` chooses.
struct RaterChoice {
    /// Only these raters' marks count. Several are taken together, unless one of them is a settled consensus.
    std::vector<std::string> named;
    /// The person who is marking. Their marks come first for each label that they have used, so that lanes and
    /// overlays follow their edits. Only their corrections to heel strikes apply.
    std::string editing;
};

/// The marks that a figure rests on.
struct CountedMarks {
    /// In order of time.
    std::vector<Event> events;
    std::vector<StrikeEdit> strikeEdits;
    /// Whose marks each label has. FOG is in it whenever the trial has been rated, even with no freeze.
    std::map<std::string, std::string> raterByLabel;
    std::vector<std::string> warnings;
    /// One for each freeze that has any: first the editing rater's, then those of the rater whose freezes count.
    std::vector<TransitionEdit> transitionEdits;

    bool isRated() const { return !raterByLabel.empty(); }
    /// Empty if nobody's marks have that label.
    std::string raterOf(const std::string& label) const;
};

/// The one rule for whose marks count. A settled consensus decides every label. Without one, each label is taken from
/// one rater: first those who have finished the trial, by name, then imported labels, and then raters who are still at
/// work. A rater who has not finished is passed over for a label that they have not used, and so are imported labels.
CountedMarks countedMarks(const std::vector<AnnotationSet>& sets, const RaterChoice& choice = {});

/// Whether a set says where the freezes are, or that there are none. A file that lists only other events, such as heel
/// strikes, does not.
bool ratesFreezing(const AnnotationSet& set);

} // namespace fogscope
