#pragma once

#include "core/methods/escape/method.h"
#include "core/model/study.h"

namespace fogscope {

/// The escapes of any number of trials, by person.
class EscapePool {
public:
    struct Entry {
        std::string trial;
        double onsetS = missing;
        EscapePhase phase;
        BoxPath path;
        /// Where its trial is stored, if it is.
        std::filesystem::path folder;
        /// The band-passed signal from `traceBeforeS` before the onset to `traceAfterS` after it, at `traceRateHz`.
        std::vector<double> trace;
        bool isSetByHand = false;
    };

    static constexpr double traceBeforeS = 6;
    static constexpr double traceAfterS = 3;
    static constexpr double traceRateHz = 25;

    explicit EscapePool(PreferenceOptions options = {}) : m_options(options) {}

    /// Analyses a trial's freezes with resolved parameters. Throws Error if it has no signal, or one of another kind
    /// than the earlier ones: the phase of a force is not that of a leg's swing.
    void add(const std::string& person, const std::string& trial, const MethodInput& input,
             const Parameters& parameters, const Progress& progress = {});

    /// The same, with sham freezes that go through the same steps as the real ones. Once any trial is added this way,
    /// the preference is tested against controls too.
    void add(const StudyTrial& trial, const MethodInput& input, const Intervals& controls, const Parameters& parameters,
             const Progress& progress = {});

    const std::map<std::string, std::vector<Entry>>& controls() const { return m_controls; }
    const EscapeSettings& settings() const { return m_settings; }
    /// What 0° is in the stride.
    const std::string& phaseOrigin() const { return m_phaseOrigin; }
    /// Warnings about the signals, each with its trial's name.
    const std::vector<std::string>& notes() const { return m_notes; }
    const std::map<std::string, std::vector<Entry>>& people() const { return m_people; }
    bool counts(const Entry& entry) const { return fogscope::counts(entry.phase, m_options); }
    /// How many of all the escapes have a verdict.
    std::size_t countOf(Verdict verdict) const;
    /// One chain of a person's escapes that count.
    MarkovChain pooledChain(const std::string& person) const;
    double rateHz() const { return m_settings.rateHz; }

    /// Of everyone's escapes together.
    PhasePreference preference(const Progress& progress = {}) const;
    /// A row for each person: their verdicts, circular statistics and pooled chain.
    Table peopleTable() const;
    /// A row for each freeze.
    Table eventTable() const;
    /// The same for the controls.
    Table controlTable() const;

private:
    Embedding addFreezes(const StudyTrial& trial, const MethodInput& input, const Parameters& parameters,
                         const Progress& progress);
    Table tableOf(const char* name, const std::map<std::string, std::vector<Entry>>& byPerson) const;

    PreferenceOptions m_options;
    std::optional<Role> m_signal;
    std::string m_phaseOrigin;
    std::vector<std::string> m_notes;
    bool m_usesControls = false;
    std::map<std::string, std::vector<Entry>> m_controls;
    EscapeSettings m_settings;
    std::map<std::string, std::vector<Entry>> m_people;
};

/// `measure` and `value`.
Table preferenceTable(const PhasePreference& preference);

} // namespace fogscope
