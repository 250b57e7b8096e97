#include "core/workflows/trial_selection.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/store/opening_warnings.h"
#include "core/store/study_store.h"
#include "core/store/study_trial.h"
#include "core/store/trial_store.h"

#include <algorithm>

namespace fogscope {
namespace {

/// How much of the work on a trial is taken to be reading it.
constexpr double readingShare = 0.3;

void logOpening(WarningLog& log, const Trial& trial, const std::vector<std::string>& warnings)
{
    for (const std::string& warning : warnings) {
        if (isRoutineWarning(trial, warning))
            log.addRoutine(warning);
        else
            log.add(warning);
    }
}

/// The warnings that name a recording which could not be read.
std::vector<std::string> causesOfUnread(const Trial& trial, const WarningLog& log)
{
    std::vector<std::string> causes;
    std::ranges::copy_if(log.all(), std::back_inserter(causes), [&](const std::string& warning) {
        return std::ranges::any_of(trial.recordings, [&](const RecordingSource& source) {
            return !source.data && warning.find(displayName(source.path)) != std::string::npos;
        });
    });
    return causes;
}

Study studyWithDefaults(const std::filesystem::path& namedAfter)
{
    Study study = newStudy(namedAfter, namedAfter);
    study.folder.clear();
    return study;
}

} // namespace

TrialSelection::TrialSelection(const Catalog& catalog, TrialQuery query, WarningLog& log)
    : m_readers(catalog.readers), m_query(std::move(query)), m_log(log)
{
    if (m_query.paths.empty() && !m_query.open)
        throw BadRequest(say("There is no trial to work on."));
    m_study = studyWithDefaults(m_query.paths.empty() ? std::filesystem::path(m_query.open->trial.name)
                                                      : m_query.paths.front());
    if (!m_query.paths.empty())
        selectTakes();
    if (!isStudy() && !m_query.where.empty())
        throw BadRequest(say("A filter chooses among the trials of a study, and this is not a study."));
    if (!isStudy())
        findStudyOfNamedTrials();
}

void TrialSelection::selectTakes()
{
    const std::vector<std::filesystem::path>& paths = m_query.paths;
    if (paths.size() > 1 &&
        std::ranges::any_of(paths, [](const auto& path) { return asStudyFolder(path).has_value(); }))
        throw BadRequest(say("Give a study alone, and choose among its trials with a filter."));
    if (const auto folder = asStudyFolder(paths.front())) {
        m_study = readStudy(*folder);
        for (const StudyTrial& entry : m_study.trials)
            m_takes.push_back({entry});
        if (m_takes.empty())
            fail("The study {} has no trials.", m_study.name);
    } else if (std::error_code ignored; paths.size() == 1 && !m_query.together &&
                                        std::filesystem::is_directory(paths.front(), ignored) &&
                                        !asTrialFolder(paths.front())) {
        m_takes = proposeTrials(m_readers, paths.front());
        if (m_takes.size() == 1)
            m_takes.clear();
    }
    if (m_takes.empty())
        return;
    std::erase_if(m_takes, [&](const ProposedTrial& take) { return !matches(take.entry, m_query.where); });
    if (m_takes.empty())
        fail("No trial of {} has {}.", m_study.name, joined(m_query.where, " and "));
    std::erase_if(
        m_takes, [&](const ProposedTrial& take) { return m_query.only && !m_query.only->contains(take.entry.folder); });
    if (m_takes.empty())
        fail("No trial is ticked.");
}

void TrialSelection::findStudyOfNamedTrials()
{
    std::vector<std::filesystem::path> folders;
    if (m_query.paths.empty() && !m_query.open->folder.empty())
        folders.push_back(m_query.open->folder);
    for (const std::filesystem::path& path : m_query.paths) {
        if (const auto folder = asTrialFolder(path))
            folders.push_back(absolutePath(*folder));
    }
    std::optional<std::filesystem::path> home;
    if (m_query.paths.empty() && !m_query.studyOfOpen.empty())
        home = m_query.studyOfOpen;
    for (std::size_t i = 0; i < folders.size() && !home; ++i)
        home = studyFolderAbove(folders[i]);
    if (!home)
        return;
    try {
        Study study = readStudy(*home);
        const auto listed =
            std::ranges::count_if(folders, [&](const auto& folder) { return entryOf(study, folder) != nullptr; });
        if (listed == std::ssize(folders))
            m_study = std::move(study);
        else if (listed > 0)
            m_log.add(
                say("Only some of these trials belong to the study {}, so its settings are not used.", study.name));
    } catch (const Error& error) {
        m_log.add(say("The trial's study cannot be read, so its settings are not used. {}", error.what()));
    }
}

std::vector<StudyTrial> TrialSelection::entries() const
{
    std::vector<StudyTrial> entries(m_takes.size());
    std::ranges::transform(m_takes, entries.begin(), &ProposedTrial::entry);
    return entries;
}

SelectedTrial TrialSelection::selected(Trial trial, const std::filesystem::path& folder, const Progress& progress) const
{
    StudyTrial entry{folder, trial.name, trial.subject};
    if (const StudyTrial* listed = folder.empty() ? nullptr : entryOf(m_study, folder)) {
        entry.subject = listed->subject.empty() ? trial.subject : listed->subject;
        entry.conditions = m_query.hidesConditions ? Conditions() : listed->conditions;
        trial.subject = entry.subject;
    }
    std::vector<AnnotationSet> sets = placedAnnotations(trial);
    std::erase_if(
        sets, [&](const AnnotationSet& set) { return !m_query.onlyRater.empty() && set.rater != m_query.onlyRater; });
    return {std::move(trial), std::move(entry), std::move(sets), false, progress.part(readingShare, 1)};
}

SelectedTrial TrialSelection::readFiles(const std::vector<std::filesystem::path>& files, const InputOptions& input,
                                        const Progress& progress) const
{
    OpenedTrial opened = openFiles(m_readers, files, input, progress.part(0, readingShare));
    logOpening(m_log, opened.trial, opened.warnings);
    SelectedTrial read = selected(std::move(opened.trial), opened.folder, progress);
    read.stamp = opened.stamp;
    return read;
}

SelectedTrial TrialSelection::readOpenTrial(const Progress& progress) const
{
    std::vector<std::string> warnings;
    Trial trial = currentState(m_readers, *m_query.open, warnings, progress.part(0, readingShare));
    logOpening(m_log, trial, warnings);
    SelectedTrial open = selected(std::move(trial), m_query.open->folder, progress);
    open.isOpen = true;
    return open;
}

SelectedTrial TrialSelection::readTake(const ProposedTrial& take, const Progress& progress) const
{
    std::vector<std::filesystem::path> files{take.entry.folder};
    if (take.entry.folder.empty()) {
        files = take.recordings;
        files.insert(files.end(), take.videos.begin(), take.videos.end());
    }

    const bool isOpen =
        m_query.open && !take.entry.folder.empty() && isSameFile(take.entry.folder, m_query.open->folder);
    SelectedTrial read = isOpen ? readOpenTrial(progress) : readFiles(files, m_query.input, progress);
    nameAsListed(read.trial, take.entry);
    requireAllRecordings(read.trial, causesOfUnread(read.trial, m_log));
    read.entry = take.entry;
    read.entry.subject = read.trial.subject;
    if (m_query.hidesConditions)
        read.entry.conditions.clear();
    return read;
}

void TrialSelection::forEachInFiles(const std::vector<std::filesystem::path>& files, const Use& use,
                                    const Progress& progress) const
{
    try {
        use(readFiles(files, m_query.input, progress));
    } catch (const Question& question) {
        if (question.about != Question::About::Part)
            throw;
        // A dataset or workbook holds several trials, and all are wanted.
        InputOptions input = m_query.input;
        for (std::size_t i = 0; i < question.choices.size(); ++i) {
            input.read.part = question.choices[i];
            use(readFiles(files, input, progress.step(i, question.choices.size())));
        }
    }
}

void TrialSelection::forEach(const Use& use, const Progress& progress) const
{
    std::size_t count = 0;
    std::vector<std::string> nameless;
    const auto useNext = [&](SelectedTrial next) {
        next.position = count++;
        next.person = next.entry.subject.empty() ? nameless.emplace_back(uniqueName(next.entry.name, nameless))
                                                 : next.entry.subject;
        use(next);
    };
    if (isStudy()) {
        for (std::size_t i = 0; i < m_takes.size(); ++i)
            useNext(readTake(m_takes[i], progress.step(i, m_takes.size())));
    } else if (m_query.paths.empty() || m_query.together) {
        useNext(single(progress));
    } else {
        const auto groups = groupByTrial(m_readers, m_query.paths);
        for (std::size_t i = 0; i < groups.size(); ++i)
            forEachInFiles(groups[i], useNext, progress.step(i, groups.size()));
    }
}

void TrialSelection::forEachSuitable(const Use& use, const Progress& progress) const
{

    std::vector<std::string> leftOut;
    forEach(
        [&](const SelectedTrial& each) {
            try {
                use(each);
            } catch (const Error& error) {
                if (!isStudy()) {
                    // A recording that could not be read is the cause of whatever the trial then lacks.
                    if (const auto causes = causesOfUnread(each.trial, m_log); !causes.empty())
                        throw Error(joined(causes, " "));
                    throw;
                }
                m_log.add(say("{} was left out. {}", each.entry.name, leftOut.emplace_back(error.what())));
            }
        },
        progress);
    if (isStudy() && leftOut.size() == m_takes.size())
        fail("None of the trials can be used. {}", leftOut.front());
}

SelectedTrial TrialSelection::single(const Progress& progress) const
{
    if (m_takes.size() > 1)
        fail("{} is a study of {}. Choose one of them.", m_study.name, counted(m_takes.size(), "trial"));
    if (isStudy())
        return readTake(m_takes.front(), progress);
    return m_query.paths.empty() ? readOpenTrial(progress) : readFiles(m_query.paths, m_query.input, progress);
}

std::vector<AnnotationSet> TrialSelection::setsOf(const SelectedTrial& selected,
                                                  const std::vector<std::string>& raters) const
{
    if (!isStudy())
        return chooseRaters(selected.sets, raters);
    std::vector<AnnotationSet> sets = selected.sets;
    std::erase_if(
        sets, [&](const AnnotationSet& set) { return !raters.empty() && std::ranges::count(raters, set.rater) == 0; });
    return sets;
}

CountedMarks TrialSelection::marksOf(const SelectedTrial& selected, const std::vector<std::string>& raters) const
{
    CountedMarks marks = countedMarks(setsOf(selected, raters), {raters});
    m_log.addAbout(selected.entry.name, marks.warnings);
    return marks;
}

} // namespace fogscope
