#include "core/methods/escape/pool.h"

#include "core/base/error.h"

#include "core/base/parallel.h"
#include <algorithm>

namespace fogscope {

namespace {

EscapePool::Entry entryOfEscape(const StudyTrial& trial, const Embedding& embedding, Interval freeze,
                                EscapeTransition transition)
{
    EscapePool::Entry entry{trial.name, freeze.startS, escapePhaseOf(embedding, transition), std::move(transition.path),
                            trial.folder};
    entry.isSetByHand = transition.isSetByHand;
    entry.phase.fromOnsetS = transition.escapeS - freeze.startS;
    for (int i = 0; i <= int((EscapePool::traceBeforeS + EscapePool::traceAfterS) * EscapePool::traceRateHz); ++i) {
        const double timeS = freeze.startS - EscapePool::traceBeforeS + i / EscapePool::traceRateHz;
        const IndexRange near = indicesIn(embedding.stream.timeS, {timeS, timeS + 1.5 / embedding.stream.rateHz});
        entry.trace.push_back(near.size() > 0 ? embedding.analytic[near.begin].real() : missing);
    }
    return entry;
}

bool isSameKindOfSignal(const Role& a, const Role& b)
{
    return a.quantity == b.quantity && (a.site == b.site || a.site == Site::Unknown || b.site == Site::Unknown);
}

std::string describeSignal(const Role& role)
{
    return role.site == Site::Unknown ? describe(role.quantity) : nameOf(role.site) + " " + describe(role.quantity);
}

} // namespace

Embedding EscapePool::addFreezes(const StudyTrial& trial, const MethodInput& input, const Parameters& parameters,
                                 const Progress& progress)
{
    if (const auto reason = whyUnavailable(escapeMethod()->info(), input.sensors))
        throw Error(*reason);
    Embedding embedding = embedChosenSignal(preparedInput(input, parameters), parameters, progress.part(0, 0.3));
    if (m_signal && !isSameKindOfSignal(*m_signal, embedding.role))
        fail("The phases of {} and of {} cannot be pooled.", describeSignal(*m_signal), describeSignal(embedding.role));
    const Parameters used = withRatersIntervals(parameters, input.transitionEdits);
    for (FreezeEscape& escape : analyzeFreezes(embedding, input.events, used, progress.part(0.3, 1))) {
        m_people[trial.subject].push_back(entryOfEscape(trial, embedding, escape.freeze, std::move(escape.transition)));
    }
    m_settings = escapeSettings(parameters, embedding);
    m_signal = embedding.role;
    m_phaseOrigin = embedding.phaseOrigin;
    for (const std::string& note : embedding.notes)
        m_notes.push_back(trial.name + ": " + note);
    return embedding;
}

void EscapePool::add(const std::string& person, const std::string& trial, const MethodInput& input,
                     const Parameters& parameters, const Progress& progress)
{
    addFreezes({.name = trial, .subject = person}, input, parameters, progress);
}

void EscapePool::add(const StudyTrial& trial, const MethodInput& input, const Intervals& controls,
                     const Parameters& parameters, const Progress& progress)
{
    const Embedding embedding = addFreezes(trial, input, parameters, progress.part(0, 0.5));
    std::vector<Entry> entries(controls.size());
    const auto analyze = [&](std::size_t i, const Progress& /*step*/) {
        const Interval interval = transitionInterval(embedding, controls[i], input.events, parameters);
        entries[i] = entryOfEscape(trial, embedding, controls[i],
                                   analyzeTransition(embedding, interval, m_settings.grid, controls[i].endS));
    };
    forEachInParallel(controls.size(), analyze, progress.part(0.5, 1));
    for (Entry& entry : entries)
        m_controls[trial.subject].push_back(std::move(entry));
    m_usesControls = true;
}

std::size_t EscapePool::countOf(Verdict verdict) const
{
    std::size_t count = 0;
    for (const auto& [person, entries] : m_people)
        count +=
            std::size_t(std::ranges::count(entries, verdict, [](const Entry& entry) { return entry.phase.verdict; }));
    return count;
}

MarkovChain EscapePool::pooledChain(const std::string& person) const
{
    std::vector<BoxPath> paths;
    for (const Entry& entry : m_people.at(person)) {
        if (counts(entry))
            paths.push_back(entry.path);
    }
    return MarkovChain::fromPaths(paths, m_settings.grid);
}

PhasePreference EscapePool::preference(const Progress& progress) const
{
    std::vector<EscapePhase> phases;
    std::vector<PersonEscapes> people;
    for (const auto& [person, entries] : m_people) {
        PersonEscapes& escapes = people.emplace_back();
        for (const Entry& entry : entries)
            escapes.freezes.push_back(phases.emplace_back(entry.phase));
        if (const auto own = m_controls.find(person); own != m_controls.end())
            std::ranges::transform(own->second, std::back_inserter(escapes.controls), &Entry::phase);
    }
    PhasePreference preference = testPreference(phases, m_settings, m_options, progress);
    if (m_usesControls)
        compareWithControls(preference, people, m_options);
    return preference;
}

Table EscapePool::peopleTable() const
{
    Table table{"people",
                {"subject", "stable", "fragile", "none", "mean_deg", "resultant", "rayleigh_p", "pooled_psi_min_deg",
                 "pooled_r_min", "pooled_met_s"}};
    for (const auto& [person, entries] : m_people) {
        std::map<Verdict, double> verdicts;
        std::vector<double> anglesDeg;
        for (const Entry& entry : entries) {
            ++verdicts[entry.phase.verdict];
            if (counts(entry))
                anglesDeg.push_back(entry.phase.psiMinDeg);
        }
        const CircularSummary summary = summarizeAngles(anglesDeg);
        const MarkovChain chain = pooledChain(person);
        table.rows.push_back({person, verdicts[Verdict::Stable], verdicts[Verdict::Fragile], verdicts[Verdict::None],
                              summary.meanDeg, summary.resultant, summary.rayleighP, chain.weakestPoint().phaseDeg,
                              chain.weakestPoint().amplitude, chain.meanEscapeSteps() / rateHz()});
    }
    return table;
}

Table EscapePool::tableOf(const char* name, const std::map<std::string, std::vector<Entry>>& byPerson) const
{
    Table table{name,
                {"subject", "trial", "onset_s", "psi_min_deg", "verdict", "stepping_hz", "time_constant_s",
                 "time_constant_on_bound", "from_onset_s", "away_from_onset", "counted", "set_by_hand"}};
    for (const auto& [person, entries] : byPerson) {
        for (const Entry& entry : entries) {
            const EscapePhase& phase = entry.phase;
            table.rows.push_back({person, entry.trial, entry.onsetS, phase.psiMinDeg, verdictName(phase.verdict),
                                  phase.steppingHz, phase.timeConstantS, double(isOnFitBound(phase.timeConstantS)),
                                  phase.fromOnsetS, double(isAwayFromOnset(phase.fromOnsetS)), double(counts(entry)),
                                  double(entry.isSetByHand)});
        }
    }
    return table;
}

Table EscapePool::eventTable() const
{
    return tableOf("escapes", m_people);
}

Table EscapePool::controlTable() const
{
    return tableOf("controls", m_controls);
}

Table preferenceTable(const PhasePreference& preference)
{
    const CircularSummary& summary = preference.summary;
    return {"preference",
            {"measure", "value"},
            {{"escapes", double(summary.n)},
             {"mean_deg", summary.meanDeg},
             {"resultant", summary.resultant},
             {"second_moment", summary.secondMoment},
             {"rayleigh_p", summary.rayleighP},
             {"hopf_p", preference.hopf.p},
             {"abrupt_stop_p", preference.abruptStop.p},
             {"time_constant_s", preference.timeConstantS},
             {"preference_p", preference.p},
             {"control_p", preference.controls.p},
             {"people", double(preference.people)},
             {"controls", double(preference.controlsDrawn)},
             {"control_escapes", double(preference.controls.psiMinDeg.size())},
             {"control_mean_deg", summarizeAngles(preference.controls.psiMinDeg).meanDeg},
             {"stable_share", preference.stableShare},
             {"control_stable_share", preference.controlStableShare}}};
}

} // namespace fogscope
