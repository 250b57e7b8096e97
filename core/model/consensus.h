#pragma once

#include "core/model/event.h"

/// The set that two raters' marks are merged into. Until an adjudicator has settled them, its disputes are events in
/// it.
namespace fogscope {

inline constexpr const char* consensusRater = "consensus";

namespace label {
inline constexpr const char* disputed = "disputed";
}

/// What becomes of a stretch that one rater alone marks, where it touches time that both do.
struct MergeRule {
    /// A longer one is disputed.
    double toleranceS = 2;
    bool includes = true;

    bool operator==(const MergeRule&) const = default;
};

std::size_t disputesIn(const AnnotationSet& set);

/// The consensus, if there is one and all its disputes are settled.
const AnnotationSet* settledConsensus(const std::vector<AnnotationSet>& sets);

/// The sets that say what is in a trial: the settled consensus alone, or else all.
std::vector<AnnotationSet> decidingSets(const std::vector<AnnotationSet>& sets);

/// Whether a set is someone's word on the trial. An empty one is only if it is finished or imported.
bool hasRated(const AnnotationSet& set);

/// The named rater's set. With no name: the settled consensus, or else the first finished set, or else the first
/// that has rated. Null if there is none.
const AnnotationSet* referenceSet(const std::vector<AnnotationSet>& sets, const std::string& rater = {});

} // namespace fogscope
