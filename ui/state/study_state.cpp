#include "ui/state/study_state.h"

#include "core/base/files.h"
#include "core/formats/vocabulary_file.h"
#include "core/store/study_store.h"
#include "core/store/study_trial.h"
#include "core/store/trial_store.h"
#include "ui/state/qt_text.h"

namespace fogscope::ui {
namespace {

using Status = StudyState::Status;

StudyState::TrialProgress progressIn(const std::vector<AnnotationSet>& sets)
{
    StudyState::TrialProgress progress;
    for (const AnnotationSet& set : sets) {
        if (hasRated(set))
            progress[set.rater] = set.finished ? Status::Finished : Status::Started;
    }
    return progress;
}

} // namespace

StudyState::StudyState(Document& document, OverlaySet& overlays, JobRunner& jobs, QObject* parent)
    : QObject(parent), m_document(document), m_overlays(overlays), m_jobs(jobs)
{
    m_poll.setInterval(30'000);
    connect(&m_poll, &QTimer::timeout, this, &StudyState::readProgress);
    connect(&document, &Document::opened, this, &StudyState::followTrial);
    connect(&document, &Document::saved, this, &StudyState::noteOwnProgress);
    connect(&document, &Document::personChanged, this, [this] {
        apply();
        emit changed();
    });
}

void StudyState::open(const std::filesystem::path& folder)
{
    std::string stamp = studyStamp(folder);
    take(readStudy(folder), std::move(stamp));
}

void StudyState::save(Study edited, const std::string& stampBefore)
{
    if (studyStamp(m_study.folder) != stampBefore) {
        open(m_study.folder);
        fail("The study has been changed in another window, and was not overwritten. Make your change again.");
    }
    saveStudy(edited);
    take(std::move(edited), studyStamp(m_study.folder));
}

void StudyState::take(Study study, std::string stamp)
{
    const bool isAnother = study.folder != m_study.folder;
    const bool hasOtherSettings = isAnother || study.methodSettings != m_study.methodSettings;
    m_study = std::move(study);
    m_stamp = std::move(stamp);
    if (isAnother) {
        m_progress.clear();
        m_leftOut.clear();
    }
    apply();
    for (const Overlay& overlay : m_overlays.all()) {
        try {
            if (hasOtherSettings && m_study.methodSettings.contains(overlay.name()))
                m_overlays.setParameters(overlay.name(), studyParameters(m_study, overlay.method->info()));
        } catch (const Error& error) {
            emit failed(toQt(error.what()));
        }
    }
    emit changed();
    m_poll.start();
    readProgress();
}

/// The study is read again with each trial, so that a change to its blinding reaches windows that are open.
void StudyState::followTrial()
{
    try {
        const auto folder = current()                     ? m_study.folder
                            : m_document.folder().empty() ? std::optional<std::filesystem::path>()
                                                          : studyFolderAbove(m_document.folder());
        if (folder && (*folder != m_study.folder || studyStamp(*folder) != m_stamp))
            open(*folder);
    } catch (const Error& error) {
        emit failed(tr("This trial's study cannot be read, so its blinding and vocabulary may not apply. %1")
                        .arg(toQt(error.what())));
    }
    apply();
    readProgress();
    noteOwnProgress();
    emit progressChanged();
}

void StudyState::apply()
{
    const bool applies = isOpen() && (current() || !m_document.isOpen());
    m_document.setVocabulary(applies ? m_study.vocabulary : defaultVocabulary());
    m_document.setBlinding(applies ? blinding() : Blinding());
}

const StudyTrial* StudyState::current() const
{
    return entryOf(m_study, m_document.folder());
}

bool StudyState::isAdjudicator() const
{
    return std::ranges::count(m_study.adjudicators, m_document.person()) > 0;
}

bool StudyState::mayOversee() const
{
    return !blinding().otherRaters && !blinding().conditions;
}

std::string StudyState::shownName(const StudyTrial& trial) const
{
    return blinding().conditions ? tr("Trial %1").arg(toQt(hashText(trial.name).substr(0, 5)).toUpper()).toStdString()
                                 : trial.name;
}

StandIns StudyState::hiddenNames() const
{
    StandIns standIns;
    const auto hide = [&](std::initializer_list<std::filesystem::path> names, const std::string& standIn) {
        for (const std::filesystem::path& name : names)
            standIns.emplace_back(pathText(name), toQt(standIn));
    };
    if (m_document.blinding().conditions) {
        std::vector<std::filesystem::path> paths{m_document.folder()};
        for (const Source* source : m_document.trial().sources())
            paths.push_back(source->path);
        hide({m_document.trial().name}, trialName());
        for (const std::filesystem::path& path : paths)
            hide({path, path.filename(), path.stem()}, trialName());
    }
    // Any of the others may fail to open.
    if (blinding().conditions) {
        for (const StudyTrial& trial : m_study.trials)
            hide({trial.folder, trial.folder.filename(), trial.name}, shownName(trial));
    }
    return standIns;
}

std::vector<const StudyTrial*> StudyState::inOrder() const
{
    std::multimap<std::pair<std::string, std::string>, const StudyTrial*> sorted;
    for (const StudyTrial& trial : m_study.trials)
        sorted.emplace(std::pair(trial.subject, shownName(trial)), &trial);
    std::vector<const StudyTrial*> trials(sorted.size());
    std::ranges::transform(sorted, trials.begin(), [](const auto& entry) { return entry.second; });
    return trials;
}

StudyState::TrialProgress StudyState::progressOf(const StudyTrial& trial) const
{
    const auto found = m_progress.find(trial.folder);
    return found != m_progress.end() ? found->second : TrialProgress();
}

std::set<std::string> StudyState::raters() const
{
    std::set<std::string> names;
    for (const auto& trial : m_progress) {
        for (const auto& rater : trial.second)
            names.insert(rater.first);
    }
    return names;
}

void StudyState::readProgress()
{
    if (!isOpen())
        return;
    m_jobs.start(
        "study progress", tr("Reading the raters' progress"), this,
        [trials = m_study.trials](const Progress& progress) {
            decltype(m_progress) all;
            for (const StudyTrial& trial : trials) {
                progress.report(double(all.size()) / double(trials.size()));
                try {
                    std::vector<std::string> warnings;
                    all[trial.folder] = progressIn(readTrial(trial.folder, warnings).annotationSets);
                } catch (const Error&) {
                    // It shows as untouched, and opening it says what is wrong.
                }
            }
            return all;
        },
        [this](decltype(m_progress) all) {
            const auto before = std::exchange(m_progress, std::move(all));
            noteOwnProgress();
            if (m_progress != before)
                emit progressChanged();
        },
        [](const std::exception_ptr& /*cancelled*/) {});
}

void StudyState::noteOwnProgress()
{
    const StudyTrial* trial = current();
    if (!trial)
        return;
    TrialProgress progress = progressOf(*trial);
    progress.erase(m_document.rater());
    progress.merge(progressIn({m_document.storedSet()}));
    if (std::exchange(m_progress[trial->folder], progress) != progress)
        emit progressChanged();
}

bool StudyState::isUnfinished(const StudyTrial& trial) const
{
    TrialProgress progress = progressOf(trial);
    if (!isAdjudicator())
        return progress[m_document.person()] != Status::Finished;
    return progress[consensusRater] != Status::Finished &&
           std::ranges::count(progress, Status::Finished, &TrialProgress::value_type::second) >= 2;
}

const StudyTrial* StudyState::nextUnfinished() const
{
    std::vector<const StudyTrial*> trials = inOrder();
    if (const auto open = std::ranges::find(trials, current()); open != trials.end()) {
        std::rotate(trials.begin(), open + 1, trials.end());
        trials.pop_back();
    }
    const auto next = std::ranges::find_if(
        trials, [this](const StudyTrial* trial) { return isChosen(*trial) && isUnfinished(*trial); });
    return next != trials.end() ? *next : nullptr;
}

void StudyState::visit(const std::filesystem::path& trialFolder, const std::string& label, double onsetS, double lagS)
{
    disconnect(m_awaitedTrial);
    if (trialFolder.empty() || isSameFile(trialFolder, m_document.folder())) {
        emit momentWanted(label, onsetS, lagS);
        return;
    }
    const auto arrive = [=, this] {
        if (isSameFile(trialFolder, m_document.folder()))
            emit momentWanted(label, onsetS, lagS);
    };
    m_awaitedTrial = connect(&m_document, &Document::opened, this, arrive,
                             Qt::ConnectionType(Qt::QueuedConnection | Qt::SingleShotConnection));
    emit trialWanted(pathText(trialFolder));
}

void StudyState::setLeftOut(std::set<std::filesystem::path> folders)
{
    if (std::exchange(m_leftOut, std::move(folders)) != m_leftOut)
        emit choiceChanged();
}

std::vector<std::pair<QString, QString>> StudyState::scopes() const
{
    std::vector<std::pair<QString, QString>> scopes{{tr("this trial"), {}}};
    if (!isOpen() || !mayOversee())
        return scopes;
    std::set<std::string> subjects;
    int chosen = 0;
    for (const StudyTrial& trial : m_study.trials) {
        chosen += isChosen(trial) ? 1 : 0;
        if (isChosen(trial) && !trial.subject.empty())
            subjects.insert(trial.subject);
    }
    scopes.emplace_back(tr("the ticked trials (%1)").arg(chosen), "all");
    for (const std::string& subject : subjects)
        scopes.emplace_back(tr("subject %1").arg(toQt(subject)), "subject " + toQt(subject));
    return scopes;
}

TrialQuery StudyState::query(const QString& scope) const
{
    TrialQuery query;
    if (m_document.isOpen())
        query.open = m_document.forWorkflow();
    if (scope.isEmpty()) {
        query.studyOfOpen = current() ? m_study.folder : std::filesystem::path();
        query.onlyRater = m_document.hidesOtherSets() ? m_document.rater() : std::string();
        query.hidesConditions = m_document.blinding().conditions;
        return query;
    }
    query.paths = {m_study.folder};
    query.only.emplace();
    for (const StudyTrial& trial : m_study.trials) {
        if (isChosen(trial) && (scope == "all" || scope == "subject " + toQt(trial.subject)))
            query.only->insert(trial.folder);
    }
    return query;
}

MethodChoice StudyState::methodChoice(const Overlay& overlay, const QString& scope) const
{
    MethodChoice choice{.name = overlay.name(), .edits = overlay.parameters};
    try {
        const Parameters base =
            studyParameters(scope.isEmpty() && !current() ? Study() : m_study, overlay.method->info());
        std::erase_if(choice.edits.values, [&](const auto& edit) { return base.values.at(edit.first) == edit.second; });
    } catch (const Error&) {
        // The workflow reads the same settings, and says what is wrong with them.
    }
    return choice;
}

std::set<std::string> StudyState::knownRaters() const
{
    std::set<std::string> names = raters();
    for (const AnnotationSet& set : m_document.annotations()) {
        if (hasRated(set))
            names.insert(set.rater);
    }
    return names;
}

} // namespace fogscope::ui
