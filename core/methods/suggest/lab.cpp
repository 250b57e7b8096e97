#include "core/methods/suggest/lab.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/model/counted_marks.h"

#include <algorithm>

namespace fogscope::suggest {
namespace {

std::vector<AnnotationSet> setsToLearnFrom(std::vector<AnnotationSet> sets)
{
    if (const AnnotationSet* consensus = settledConsensus(sets))
        return {*consensus};
    std::erase_if(sets, [](const AnnotationSet& set) {
        return set.rater == consensusRater || !(set.imported ? ratesFreezing(set) : set.finished);
    });
    if (!std::ranges::all_of(sets, &AnnotationSet::imported))
        std::erase_if(sets, [](const AnnotationSet& set) { return set.imported; });
    return sets;
}

} // namespace

void Lab::add(const Trial& trial, const Progress& progress)
{
    const std::vector<AnnotationSet> sets = setsToLearnFrom(placedAnnotations(trial));
    m_unfinished += sets.empty() ? 1 : 0;
    for (std::size_t i = 0; i < sets.size(); ++i) {
        m_trials.push_back(labelledTrial(trial, sets[i], progress.step(i, sets.size())));
        m_suggested += std::size_t(std::ranges::count_if(sets[i].events, [](const Event& event) {
            return event.label == label::fog && event.provenance && event.provenance->beganAsSuggestion;
        }));
    }
}

TrainedModel Lab::learn(const std::string& name, std::int64_t seed, const Progress& progress) const
{
    if (m_trials.empty())
        fail("There is no finished trial with a sensor on a leg to learn from. Rate some trials, and mark them as "
             "finished.");
    TrainedModel trained = learnLab(pointersTo(m_trials), *shippedModel(), seed, progress);
    trained.model.name = name;
    return trained;
}

std::vector<std::string> Lab::warnings() const
{
    std::vector<std::string> lines;
    if (const std::size_t subjects = subjectsOf(pointersTo(m_trials)).size(); subjects >= 2 && subjects < 5)
        lines.emplace_back("With so few subjects, a difference may be chance.");
    if (m_unfinished > 0)
        lines.push_back(say("Left out as not finished: {}.", counted(m_unfinished, "trial")));
    if (m_suggested > 0)
        lines.push_back(say("{} began as a suggestion, which inflates both scores.", counted(m_suggested, "freeze")));
    return lines;
}

} // namespace fogscope::suggest
