#include "core/methods/escape/pool.h"

#include "core/model/error.h"

namespace fogscope {

void EscapePool::add(const std::string& person, const std::string& trial, const MethodInput& input,
                     const Parameters& parameters, const Progress& progress)
{
    if (const auto reason = whyUnavailable(escapeMethod()->info(), input.sensors))
        throw Error(*reason);
    const Embedding embedding = embedChosenSignal(input, parameters, progress.part(0, 0.3));
    const EscapeSettings settings = escapeSettings(parameters, embedding);
    if (!m_people.empty() && settings.band != m_settings.band)
        fail("The phases of a force and of an inertial signal cannot be pooled.");
    m_settings = settings;
    for (FreezeEscape& escape : analyzeFreezes(embedding, input.events, parameters, progress.part(0.3, 1)))
        m_people[person].push_back({trial, escape.freeze.startS, escapePhaseOf(embedding, escape.transition),
                                    std::move(escape.transition.path)});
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
    for (const auto& [person, entries] : m_people) {
        for (const Entry& entry : entries)
            phases.push_back(entry.phase);
    }
    return testPreference(phases, m_settings, m_options, progress);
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

Table EscapePool::eventTable() const
{
    Table table{"escapes", {"subject", "trial", "onset_s", "psi_min_deg", "verdict", "stepping_hz", "time_constant_s"}};
    for (const auto& [person, entries] : m_people) {
        for (const Entry& entry : entries)
            table.rows.push_back({person, entry.trial, entry.onsetS, entry.phase.psiMinDeg,
                                  verdictName(entry.phase.verdict), entry.phase.steppingHz, entry.phase.timeConstantS});
    }
    return table;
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
             {"preference_p", preference.p}}};
}

} // namespace fogscope
