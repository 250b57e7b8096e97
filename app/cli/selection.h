#pragma once

#include "app/cli/input.h"
#include "core/io/study/pairing.h"

namespace fogscope::cli {

inline constexpr const char* whereHelp = "Takes only the trials of a study with this subject, trial or condition";

using MethodRuns = std::vector<std::pair<std::shared_ptr<const Method>, Parameters>>;

/// The trials that a command's files name: those of a study that meet `--where`, or else the files themselves.
/// A folder of several takes that is no study yet is paired as `study` would pair it, and nothing is written.
class Selection {
public:
    Selection(const Catalog& catalog, std::vector<std::string> files, InputOptions input,
              const std::vector<std::string>& where);

    bool isStudy() const { return !m_takes.empty(); }
    /// With the default vocabulary and rule where there is no study.
    const Study& study() const { return m_study; }

    /// A trial of a study that cannot be read is an error, since figures without it would be wrong.
    void forEach(const std::function<void(const Trial&, const StudyTrial&)>& use) const;

    /// The named raters' sets in trial time, or everyone's. In a study, a trial may lack any of them.
    std::vector<AnnotationSet> setsOf(const Trial& trial, const std::vector<std::string>& raters) const;
    /// The study's settings for a method, under those of the command line.
    Parameters parameters(MethodOptions options, const Method& method) const;
    /// An assignment is "METHOD.KEY=VALUE" or, where there is only one method, "KEY=VALUE".
    MethodRuns methodRuns(const std::vector<std::string>& methods, const std::vector<std::string>& assignments,
                          const std::string& modelFile) const;

private:
    const Catalog& m_catalog;
    std::vector<std::string> m_files;
    InputOptions m_input;
    Study m_study;
    std::vector<ProposedTrial> m_takes;
};

} // namespace fogscope::cli
