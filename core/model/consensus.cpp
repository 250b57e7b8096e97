#include "core/model/consensus.h"

#include <algorithm>

namespace fogscope {
namespace {

template <typename Predicate>
const AnnotationSet* firstSetThat(const std::vector<AnnotationSet>& sets, Predicate holds)
{
    const auto set = std::ranges::find_if(sets, holds);
    return set != sets.end() ? &*set : nullptr;
}

} // namespace

std::size_t disputesIn(const AnnotationSet& set)
{
    return std::size_t(std::ranges::count(set.events, label::disputed, &Event::label));
}

const AnnotationSet* settledConsensus(const std::vector<AnnotationSet>& sets)
{
    return firstSetThat(sets, [](const AnnotationSet& set) {
        return set.rater == consensusRater && (set.finished || set.imported) && disputesIn(set) == 0;
    });
}

std::vector<AnnotationSet> decidingSets(const std::vector<AnnotationSet>& sets)
{
    const AnnotationSet* consensus = settledConsensus(sets);
    return consensus ? std::vector{*consensus} : sets;
}

bool hasRated(const AnnotationSet& set)
{
    return set.finished || set.imported || !set.events.empty();
}

const AnnotationSet* referenceSet(const std::vector<AnnotationSet>& sets, const std::string& rater)
{
    if (!rater.empty())
        return firstSetThat(sets, [&](const AnnotationSet& set) { return set.rater == rater && hasRated(set); });
    const AnnotationSet* found = settledConsensus(sets);
    for (const bool mustBeFinished : {true, false}) {
        if (!found)
            found = firstSetThat(sets, [&](const AnnotationSet& set) {
                return disputesIn(set) == 0 && (mustBeFinished ? set.finished || set.imported : hasRated(set));
            });
    }
    return found;
}

} // namespace fogscope
