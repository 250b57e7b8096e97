#include "core/workflows/control_plan.h"

#include "core/methods/turns/method.h"
#include "core/stats/within_people.h"

#include <algorithm>
#include <cmath>

namespace fogscope {

StudyTrial withPerson(const SelectedTrial& trial)
{
    StudyTrial entry = trial.entry;
    entry.subject = trial.person;
    return entry;
}

MethodInput withDetectedTurns(MethodInput input, const Progress& progress)
{
    const Intervals marked = intervalsOf(input.events, label::turn);
    for (const Interval& turn : intervalsOf(runMethod(*turnsMethod(), input, {}, progress).events, label::turn)) {
        if (std::ranges::none_of(marked, [&](Interval each) { return each.overlaps(turn); }))
            input.events.push_back({turn, label::turn});
    }
    sortByTime(input.events);
    return input;
}

ControlPlan::ControlPlan(const TrialSelection& selection, const std::vector<std::string>& raters,
                         const ControlSettings& settings, TurnSource turns, WarningLog& log, const Progress& progress)
{
    std::vector<MarkedTrial> trials;
    std::size_t nameless = 0;
    selection.forEach(
        [&](const SelectedTrial& each) {
            const CountedMarks marks = selection.marksOf(each, raters);
            MethodInput input = methodInputOf(each.trial, marks);
            if (turns == TurnSource::MarkedAndDetected && !whyUnavailable(turnsMethod()->info(), input.sensors))
                input = withDetectedTurns(std::move(input), each.progress);
            nameless += each.entry.subject.empty() ? 1 : 0;
            const auto task = each.entry.conditions.find("task");
            // Nobody has said that an unrated trial is free of freezing, so it has no room for controls.
            trials.push_back({each.person, task != each.entry.conditions.end() ? task->second : "",
                              std::move(input.events), marks.isRated() ? input.span : Interval()});
        },
        progress);
    if (nameless > 1)
        log.add(
            say("{} trials have no subject, so each is taken for a different person. Make a study to say who is who.",
                nameless));
    m_byPosition = drawControls(trials, settings);
}

Intervals ControlPlan::controlsOf(const SelectedTrial& trial) const
{
    return trial.position < m_byPosition.size() ? m_byPosition[trial.position] : Intervals();
}

std::optional<std::string> remarkOnSampleSize(std::size_t people, double p)
{
    if (std::isnan(p))
        return say("There is too little to test, so there is no p-value. It takes {} people who have both events and "
                   "controls, with {} events and {} controls among them.",
                   fewestPeople, fewestEvents, fewestControls);
    if (people < 5)
        return say("The test rests on {} people. It says something about them, and little about others.", people);
    return std::nullopt;
}

} // namespace fogscope
