#include "core/model/counted_marks.h"

#include "core/base/text.h"
#include "core/base/translation.h"

#include <algorithm>
#include <set>

namespace fogscope {
namespace {

using SetPointers = std::vector<const AnnotationSet*>;

bool usesLabel(const AnnotationSet& set, const std::string& name)
{
    return std::ranges::any_of(set.events, [&](const Event& event) { return event.label == name; });
}

bool ratesLabel(const AnnotationSet& set, const std::string& name)
{
    return name == label::fog ? ratesFreezing(set) : (set.finished && !set.imported) || usesLabel(set, name);
}

/// The sets that may count, best first.
SetPointers rankedSets(const std::vector<AnnotationSet>& sets)
{
    if (const AnnotationSet* consensus = settledConsensus(sets))
        return {consensus};
    SetPointers ranked;
    for (const AnnotationSet& set : sets) {
        if (hasRated(set) && disputesIn(set) == 0)
            ranked.push_back(&set);
    }
    std::ranges::stable_sort(ranked, {}, [](const AnnotationSet* set) {
        const int rank = set->rater == consensusRater ? 3 : set->imported ? 1 : set->finished ? 0 : 2;
        return std::pair(rank, set->imported ? std::string() : lowered(set->rater));
    });
    return ranked;
}

void addTransitionEdits(CountedMarks& marks, const AnnotationSet& set)
{
    for (const TransitionEdit& edit : set.transitionEdits) {
        if (std::ranges::none_of(marks.transitionEdits,
                                 [&](const TransitionEdit& earlier) { return earlier.isOf(edit.onsetS); }))
            marks.transitionEdits.push_back(edit);
    }
}

CountedMarks marksOfNamed(const std::vector<AnnotationSet>& sets, const std::vector<std::string>& named)
{
    CountedMarks marks;
    std::vector<AnnotationSet> chosen;
    for (const AnnotationSet& set : sets) {
        if (std::ranges::count(named, set.rater) == 0)
            continue;
        marks.strikeEdits.insert(marks.strikeEdits.end(), set.strikeEdits.begin(), set.strikeEdits.end());
        addTransitionEdits(marks, set);
        if (hasRated(set))
            chosen.push_back(set);
    }
    std::vector<std::string> raters;
    for (const AnnotationSet& set : decidingSets(chosen)) {
        raters.push_back(set.rater);
        marks.events.insert(marks.events.end(), set.events.begin(), set.events.end());
    }
    sortByTime(marks.events);
    if (raters.empty())
        return marks;
    const std::string names = joined(raters, " and ");
    marks.raterByLabel[label::fog] = names;
    for (const Event& event : marks.events)
        marks.raterByLabel.try_emplace(event.label, names);
    if (raters.size() > 1)
        marks.warnings.push_back(
            say("The marks of {} are taken together: a time counts if any of them marked it.", names));
    return marks;
}

} // namespace

std::string CountedMarks::raterOf(const std::string& label) const
{
    const auto found = raterByLabel.find(label);
    return found != raterByLabel.end() ? found->second : std::string();
}

bool ratesFreezing(const AnnotationSet& set)
{
    if (usesLabel(set, label::fog))
        return true;
    return set.imported ? std::ranges::all_of(set.events, [](const Event& event) { return event.label == label::task; })
                        : set.finished;
}

CountedMarks countedMarks(const std::vector<AnnotationSet>& sets, const RaterChoice& choice)
{
    if (!choice.named.empty())
        return marksOfNamed(sets, choice.named);

    const SetPointers ranked = rankedSets(sets);
    const auto editing =
        choice.editing.empty() ? sets.end() : std::ranges::find(sets, choice.editing, &AnnotationSet::rater);
    std::set<std::string> labels{label::fog};
    for (const AnnotationSet& set : sets) {
        for (const Event& event : set.events)
            labels.insert(event.label);
    }

    CountedMarks marks;
    for (const std::string& name : labels) {
        const auto best =
            std::ranges::find_if(ranked, [&](const AnnotationSet* set) { return ratesLabel(*set, name); });
        const AnnotationSet* from = editing != sets.end() && usesLabel(*editing, name) ? &*editing
                                    : best != ranked.end()                             ? *best
                                    : name == label::fog && !ranked.empty()            ? ranked.front()
                                                                                       : nullptr;
        if (from)
            marks.raterByLabel[name] = from->rater;
    }
    for (const AnnotationSet& set : sets) {
        std::ranges::copy_if(set.events, std::back_inserter(marks.events), [&](const Event& event) {
            const auto found = marks.raterByLabel.find(event.label);
            return found != marks.raterByLabel.end() && found->second == set.rater;
        });
    }
    sortByTime(marks.events);

    // A rater who has only corrected heel strikes has not rated the trial, but the corrections still hold.
    SetPointers correctors = editing != sets.end() ? SetPointers{&*editing} : ranked;
    for (const AnnotationSet& set : editing != sets.end() ? std::span<const AnnotationSet>() : sets)
        correctors.push_back(&set);
    if (const auto first = std::ranges::find_if(correctors, [](const auto* set) { return !set->strikeEdits.empty(); });
        first != correctors.end())
        marks.strikeEdits = (*first)->strikeEdits;

    const std::string fogRater = marks.raterOf(label::fog);
    SetPointers editors(sets.size());
    std::ranges::transform(sets, editors.begin(), [](const AnnotationSet& set) { return &set; });
    std::ranges::sort(editors, {}, [&](const AnnotationSet* set) {
        return std::tuple(set->rater != choice.editing, set->rater != fogRater, set->rater);
    });
    for (const AnnotationSet* set : editors)
        addTransitionEdits(marks, *set);
    if (std::ranges::count_if(ranked, [](const AnnotationSet* set) { return ratesFreezing(*set); }) > 1)
        marks.warnings.push_back(
            say("There are several raters and no settled consensus, so the FOG marks of {} are used.", fogRater));
    if (const std::string taskRater = marks.raterOf(label::task); !taskRater.empty() && taskRater != fogRater)
        marks.warnings.push_back(
            say("The rated time is that of the tasks of {}, and the FOG marks are those of {}.", taskRater, fogRater));
    return marks;
}

} // namespace fogscope
