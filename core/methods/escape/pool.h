#pragma once

#include "core/methods/escape/method.h"

namespace fogscope {

/// The escapes of any number of trials, by person.
class EscapePool {
public:
    struct Entry {
        std::string trial;
        double onsetS = missing;
        EscapePhase phase;
        BoxPath path;
    };

    explicit EscapePool(PreferenceOptions options = {}) : m_options(options) {}

    /// Analyses a trial's freezes with resolved parameters. Throws Error if it has no signal, or one that is filtered
    /// unlike the earlier ones: the phase of a force is not that of a leg's swing.
    void add(const std::string& person, const std::string& trial, const MethodInput& input,
             const Parameters& parameters, const Progress& progress = {});

    const std::map<std::string, std::vector<Entry>>& people() const { return m_people; }
    bool counts(const Entry& entry) const { return fogscope::counts(entry.phase.verdict, m_options); }
    /// One chain of a person's escapes that count.
    MarkovChain pooledChain(const std::string& person) const;
    double rateHz() const { return m_settings.rateHz; }

    /// Of everyone's escapes together.
    PhasePreference preference(const Progress& progress = {}) const;
    /// A row for each person: their verdicts, circular statistics and pooled chain.
    Table peopleTable() const;
    /// A row for each freeze.
    Table eventTable() const;

private:
    PreferenceOptions m_options;
    EscapeSettings m_settings;
    std::map<std::string, std::vector<Entry>> m_people;
};

/// `measure` and `value`.
Table preferenceTable(const PhasePreference& preference);

} // namespace fogscope
