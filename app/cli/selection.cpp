#include "app/cli/selection.h"

#include "app/cli/console.h"
#include "core/io/files.h"
#include "core/io/study/study_store.h"
#include "core/io/trial_store.h"
#include "core/methods/suggest/method.h"
#include "core/model/text.h"

#include <algorithm>

namespace fogscope::cli {

Selection::Selection(const Catalog& catalog, std::vector<std::string> files, InputOptions input,
                     const std::vector<std::string>& where)
    : m_catalog(catalog), m_files(std::move(files)), m_input(std::move(input)),
      m_study(newStudy(m_files.front(), m_files.front()))
{
    const std::filesystem::path first = m_files.front();
    std::error_code ignored;
    if (m_files.size() > 1 &&
        std::ranges::any_of(m_files, [](const std::string& file) { return asStudyFolder(file).has_value(); }))
        throw UsageError("Give a study alone, and choose among its trials with --where.");
    if (const auto folder = asStudyFolder(first)) {
        m_study = readStudy(*folder);
        for (const StudyTrial& entry : m_study.trials)
            m_takes.push_back({entry});
        if (m_takes.empty())
            fail("The study {} has no trials.", m_study.name);
    } else if (m_files.size() == 1 && std::filesystem::is_directory(first, ignored) && !asTrialFolder(first)) {
        m_takes = proposeTrials(catalog.readers, first);
        if (m_takes.size() == 1)
            m_takes.clear();
    }
    if (m_takes.empty() && !where.empty())
        throw UsageError("--where chooses among the trials of a study.");
    if (std::erase_if(m_takes, [&](const ProposedTrial& take) { return !matches(take.entry, where); }) > 0 &&
        m_takes.empty())
        fail("No trial of {} has {}.", m_study.name, joined(where, " and "));
}

void Selection::forEach(const std::function<void(const Trial&, const StudyTrial&)>& use) const
{
    if (!isStudy()) {
        forEachTrial(m_catalog, m_files, m_input,
                     [&](const Trial& trial) { use(trial, {.name = trial.name, .subject = trial.subject}); });
        return;
    }
    for (const ProposedTrial& take : m_takes) {
        std::vector<std::string> files{take.entry.folder.string()};
        if (take.entry.folder.empty()) {
            files.assign(take.recordings.begin(), take.recordings.end());
            files.insert(files.end(), take.videos.begin(), take.videos.end());
        }
        Trial trial = openInput(m_catalog, files, m_input).trial;
        if (std::ranges::any_of(trial.recordings, [](const RecordingSource& source) { return !source.data; }) ||
            !(trial.span().durationS() > 0))
            fail("A source of the trial {} cannot be read. Restore it, or choose other trials with --where.",
                 take.entry.name);
        StudyTrial entry = take.entry;
        entry.subject = entry.subject.empty() ? trial.subject : entry.subject;
        trial.name = entry.name;
        trial.subject = entry.subject;
        use(trial, entry);
    }
}

std::vector<AnnotationSet> Selection::setsOf(const Trial& trial, const std::vector<std::string>& raters) const
{
    std::vector<AnnotationSet> sets = placedAnnotations(trial);
    if (!isStudy())
        return chooseRaters(std::move(sets), raters);
    std::erase_if(sets, [&](const AnnotationSet& set) {
        return !hasRated(set) || (!raters.empty() && std::ranges::count(raters, set.rater) == 0);
    });
    return sets;
}

Parameters Selection::parameters(MethodOptions options, const Method& method) const
{
    if (const auto settings = m_study.methodSettings.find(method.info().name);
        settings != m_study.methodSettings.end() && options.settingsFile.empty())
        options.assignments.insert(options.assignments.begin(), settings->second.begin(), settings->second.end());
    return options.parameters(method);
}

MethodRuns Selection::methodRuns(const std::vector<std::string>& methods, const std::vector<std::string>& assignments,
                                 const std::string& modelFile) const
{
    std::map<std::string, std::vector<std::string>> settings;
    for (const std::string& setting : assignments) {
        const std::size_t dot = setting.find('.');
        const bool namesMethod = dot < setting.find('=');
        if (namesMethod ? std::ranges::count(methods, setting.substr(0, dot)) == 0 : methods.size() != 1)
            throw UsageError(
                fmt::format("--set {} must name one of the methods given with --method, as in fi.window=4.", setting));
        settings[namesMethod ? setting.substr(0, dot) : methods.front()].push_back(namesMethod ? setting.substr(dot + 1)
                                                                                               : setting);
    }
    MethodRuns runs;
    for (const std::string& name : methods) {
        const MethodOptions chosen{
            .name = name, .modelFile = name == suggest::methodName ? modelFile : "", .assignments = settings[name]};
        const auto method = chosen.method(m_catalog);
        runs.emplace_back(method, parameters(chosen, *method));
    }
    return runs;
}

} // namespace fogscope::cli
