#include "core/workflows/escape/phases.h"

#include "core/build_info.h"
#include "core/workflows/control_plan.h"
#include "core/workflows/table_files.h"

namespace fogscope {

namespace {

std::vector<std::string> remarksOn(const EscapePool& pool, const PhasePreference& preference,
                                   const PreferenceOptions& options)
{
    std::size_t away = 0;
    std::size_t onBound = 0;
    std::size_t byHand = 0;
    for (const auto& [person, entries] : pool.people()) {
        for (const EscapePool::Entry& entry : entries) {
            away += counts(entry.phase.verdict, options) && isAwayFromOnset(entry.phase.fromOnsetS) ? 1 : 0;
            byHand += entry.isSetByHand ? 1 : 0;
            onBound += pool.counts(entry) && isOnFitBound(entry.phase.timeConstantS) ? 1 : 0;
        }
    }
    std::vector<std::string> remarks;
    if (away > 0)
        remarks.push_back(
            options.includesDistant
                ? say("Escapes more than {} s from the marked onset are counted: {}.", farthestEscapeS, away)
                : say("Escapes more than {} s from the marked onset are left out: {}.", farthestEscapeS, away));
    if (onBound > 0)
        remarks.push_back(say("The fitted time constant sits on a bound of its range, 0.02 to 2 s, for {} of {} "
                              "escapes. An abrupt stop describes those poorly.",
                              onBound, preference.psiMinDeg.size()));
    if (preference.usesEveryControl)
        remarks.push_back(
            say("Few controls have a stable escape near their onset, so the test uses their other escapes too."));
    if (const auto remark = remarkOnSampleSize(preference.people, preference.controls.p))
        remarks.insert(remarks.begin(), *remark);
    if (std::isnan(preference.p) && preference.psiMinDeg.size() > 1)
        remarks.insert(remarks.begin(), say("The Rayleigh test and the null models are no evidence without controls: "
                                            "walking alone gives them small p-values."));
    if (byHand > 0)
        remarks.push_back(say("Intervals that were set by hand: {}. The controls' are all automatic.", byHand));
    return remarks;
}

} // namespace

PhasesResult testEscapePhases(const Catalog& catalog, const PhasesRequest& request, const Monitor& monitor)
{
    WarningLog log(monitor);
    const TrialSelection selection(catalog, request.run.trials, log);
    MethodChoice choice = request.run.method;
    choice.name = escapeMethodName;
    const MethodSetup setup = setUpMethod(catalog, selection.study(), choice, log);
    const ControlPlan plan(
        selection, request.run.raters, {.seed = request.options.seed, .matchesTurns = request.matchesTurns},
        request.matchesTurns ? TurnSource::MarkedAndDetected : TurnSource::Marked, log, monitor.progress.part(0, 0.1));
    EscapePool pool(request.options);
    selection.forEachSuitable(
        [&](const SelectedTrial& each) {
            const CountedMarks marks = selection.marksOf(each, request.run.raters);
            if (!marks.isRated())
                log.add(say("{} has no marks, and so no freezes to analyse.", each.entry.name));
            const MethodInput input = methodInputOf(each.trial, marks);
            Intervals controls = plan.controlsOf(each);
            std::erase_if(controls, [&](Interval control) { return !isMovingBefore(input.sensors, control.startS); });
            pool.add(withPerson(each), input, controls, setup.parametersFor(each.isOpen), each.progress);
        },
        monitor.progress.part(0.1, 0.5));
    PhasePreference preference = pool.preference(monitor.progress.part(0.5, 1));
    log.addAll(pool.notes());
    log.addAll(remarksOn(pool, preference, request.options));
    if (!request.folder.empty())
        writeTables({preferenceTable(preference), pool.peopleTable(), pool.eventTable(), pool.controlTable()},
                    {{"software", softwareName},
                     {"parameters", toJson(setup.parameters)},
                     {"fragile", request.options.includesFragile},
                     {"distant", request.options.includesDistant},
                     {"matches_turns", request.matchesTurns},
                     {"seed", request.options.seed},
                     {"phase_origin", pool.phaseOrigin()},
                     {"warnings", log.all()}},
                    request.folder, selection.study());
    return {std::move(pool), std::move(preference), log.all(), setup.parameters};
}

} // namespace fogscope
