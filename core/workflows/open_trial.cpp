#include "core/workflows/open_trial.h"

#include "core/model/consensus.h"
#include "core/store/trial_loader.h"
#include "core/store/trial_store.h"

#include <algorithm>

namespace fogscope {
namespace {

Trial withUnsavedEdits(Trial stored, const OpenTrial& open)
{
    std::vector<AnnotationSet> sets = std::move(stored.annotationSets);
    for (const AnnotationSet& edited : open.trial.annotationSets) {
        if (!open.unsavedRaters.contains(edited.rater))
            continue;
        if (const auto set = std::ranges::find(sets, edited.rater, &AnnotationSet::rater); set != sets.end())
            *set = edited;
        else
            sets.push_back(edited);
    }
    Trial trial = open.hasUnsavedSources ? Trial(open.trial) : std::move(stored);
    trial.annotationSets = std::move(sets);
    return trial;
}

/// A window always holds a set for its rater, even before they have marked anything.
Trial withoutBlankSets(Trial trial)
{
    std::erase_if(trial.annotationSets,
                  [](const AnnotationSet& set) { return !hasRated(set) && !set.hasCorrections(); });
    return trial;
}

} // namespace

Trial currentState(const Readers& readers, const OpenTrial& open, std::vector<std::string>& warnings,
                   const Progress& progress)
{
    if (open.folder.empty())
        return withoutBlankSets(open.trial);
    Trial trial;
    try {
        trial = withUnsavedEdits(readTrial(open.folder, warnings), open);
    } catch (const Error& error) {
        // An export may be the only way left to keep the marks, so it must still work.
        warnings.push_back(
            say("The stored trial cannot be read, so it is taken as the window has it. {}", error.what()));
        return withoutBlankSets(open.trial);
    }
    loadSources(readers, trial, open.trial, warnings, progress);
    return trial;
}

} // namespace fogscope
