#include "ui/study/study_actions.h"

#include "core/io/csv_output.h"
#include "core/io/platform.h"
#include "core/io/result_files.h"
#include "core/io/study/study_store.h"
#include "core/io/trial_store.h"
#include "core/report/report.h"
#include "ui/explore/table_view.h"
#include "ui/file_dialogs.h"
#include "ui/qt_text.h"
#include "ui/study/pairing_dialog.h"
#include "ui/study/selection_dialog.h"
#include "ui/study/settings_dialog.h"
#include "ui/vocabulary.h"

#include <QDateTime>
#include <QFileDialog>
#include <QLockFile>
#include <QVBoxLayout>

namespace fogscope::ui {

StudyActions::StudyActions(Session& session, NoticeBar& notices, QWidget* window)
    : m_session(session), m_notices(notices), m_window(window)
{
    connect(&session.study, &StudyState::failed, this,
            [this](const QString& cause) { m_notices.post(NoticeBar::Level::Error, {cause}); });
    connect(&session.document, &Document::opened, this, [this] {
        if (!m_pendingWarnings.empty())
            m_notices.postWarnings(std::exchange(m_pendingWarnings, {}));
    });
    connect(&session.document, &Document::eventsChanged, this, &StudyActions::claimTrial, Qt::QueuedConnection);
}

StudyActions::~StudyActions() = default;

void StudyActions::claimTrial()
{
    const Document& document = m_session.document;
    const auto file =
        document.folder().empty() ? std::filesystem::path() : presenceFile(document.rater(), document.folder());
    if (std::exchange(m_claimed, file) == file)
        return;
    m_presence = file.empty() ? nullptr : std::make_unique<QLockFile>(pathText(file));
    if (!m_presence)
        return;
    // A rater may stay on one trial for hours. A lock whose program has died on this computer is still taken over.
    m_presence->setStaleLockTime(0);
    if (m_presence->tryLock(0) || m_presence->error() != QLockFile::LockFailedError)
        return;
    const QString warning = tr("This trial is open as “%1” in another window. Mark in only one: the later to save is "
                               "refused, and overwrites nothing.")
                                .arg(toQt(document.rater()));
    m_notices.post(NoticeBar::Level::Warning, QStringList{warning} + m_notices.text().split('\n', Qt::SkipEmptyParts),
                   tr("The other is closed"), [this] {
                       if (m_presence && m_presence->removeStaleLockFile() && m_presence->tryLock(0))
                           m_notices.hide();
                   });
}

void StudyActions::askAndOpen()
{
    if (const QString folder =
            QFileDialog::getExistingDirectory(m_window, tr("Choose a study, or a folder of recordings and videos"));
        !folder.isEmpty())
        open(folder);
}

void StudyActions::open(const QString& path)
{
    if (const auto folder = asStudyFolder(toPath(path)))
        show(*folder);
    else
        pairFiles(absolutePath(toPath(path)), {});
}

void StudyActions::askAndAddTrials()
{
    const std::filesystem::path study = m_session.study.study().folder;
    if (const QString folder =
            QFileDialog::getExistingDirectory(m_window, tr("Choose the folder with the new files"), pathText(study));
        !folder.isEmpty())
        pairFiles(absolutePath(toPath(folder)), study);
}

bool StudyActions::show(const std::filesystem::path& folder)
{
    StudyState& study = m_session.study;
    try {
        study.open(folder);
    } catch (...) {
        m_notices.postFailure(std::current_exception());
        return false;
    }
    if (study.current() || study.study().trials.empty())
        return false;
    emit trialWanted(pathText(study.inOrder().front()->folder));
    return true;
}

void StudyActions::pairFiles(const std::filesystem::path& folder, const std::optional<std::filesystem::path>& into)
{
    m_session.jobs.start(
        "study", tr("Pairing the files in %1").arg(toQt(displayName(folder))), this,
        [readers = m_session.catalog.readers, folder](const Progress& progress) {
            return proposeTrials(readers, folder, progress);
        },
        [this, folder, into](std::vector<ProposedTrial> takes) { confirmPairs(std::move(takes), folder, into); },
        [this](const std::exception_ptr& failure) { m_notices.postFailure(failure); });
}

void StudyActions::confirmPairs(std::vector<ProposedTrial> takes, const std::filesystem::path& folder,
                                std::optional<std::filesystem::path> into)
{
    if (into)
        std::erase_if(takes, [&](const ProposedTrial& take) {
            return std::ranges::count(m_session.study.study().trials, take.entry.folder, &StudyTrial::folder) > 0;
        });
    if (takes.empty()) {
        m_notices.post(NoticeBar::Level::Warning,
                       {tr("%1 has no recordings or videos to add.").arg(toQt(displayName(folder)))});
        return;
    }
    PairingDialog dialog(std::move(takes), folder, m_window);
    if (dialog.exec() != QDialog::Accepted || dialog.takes().empty())
        return;
    if (!into && !platform::isWritableFolder(folder)) {
        const QString parent = QFileDialog::getExistingDirectory(
            m_window, tr("The folder is read-only. Choose where to keep the study and its marks"), QDir::homePath());
        if (parent.isEmpty())
            return;
        into = toPath(parent) / (displayName(folder) + " study");
    }
    const std::filesystem::path home = into.value_or(folder);
    m_session.jobs.start(
        "study", tr("Reading the study's trials"), this,
        [readers = m_session.catalog.readers, home, folder, confirmed = dialog.takes(),
         site = dialog.site()](const Progress& progress) {
            const auto stored = [&] { return asStudyFolder(home) ? readStudy(home) : newStudy(home, folder); };
            Study study = stored();
            const std::size_t known = study.trials.size();
            std::vector<std::string> leftOut = addToStudy(readers, study, confirmed, site, progress);
            if (study.trials.empty())
                throw Error(leftOut.front());
            // Reading takes a while, and the study may have been edited meanwhile.
            Study latest = stored();
            latest.trials.insert(latest.trials.end(), study.trials.begin() + std::ptrdiff_t(known), study.trials.end());
            saveStudy(latest);
            return leftOut;
        },
        [this, home](std::vector<std::string> leftOut) {
            m_notices.postWarnings(leftOut);
            if (show(home))
                m_pendingWarnings = std::move(leftOut);
        },
        [this](const std::exception_ptr& failure) { m_notices.postFailure(failure); });
}

void StudyActions::editSettings()
{
    StudySettingsDialog(m_session, m_window).exec();
}

void StudyActions::openNextUnfinished()
{
    if (const StudyTrial* next = m_session.study.nextUnfinished())
        emit trialWanted(pathText(next->folder));
    else
        m_notices.post(NoticeBar::Level::Info, {tr("No other ticked trial is left for you to do.")});
}

void StudyActions::showHistory()
{
    Table table{"history", {"when", "marks of", "who", "what"}};
    for (const AnnotationSet& set : m_session.document.annotations()) {
        for (const SetChange& change : set.history)
            table.rows.push_back({change.when, set.rater, change.who, change.what});
    }
    std::ranges::stable_sort(table.rows, {}, [](const auto& row) { return row[0]; });
    std::ranges::reverse(table.rows);
    for (auto& row : table.rows)
        row[0] = QDateTime::fromString(toQt(std::get<std::string>(row[0])), Qt::ISODate)
                     .toLocalTime()
                     .toString("yyyy-MM-dd HH:mm:ss")
                     .toStdString();
    QDialog dialog(m_window);
    dialog.setWindowTitle(tr("History of this trial's marks"));
    dialog.resize(820, 440);
    auto* view = new TableView;
    view->setTable(table, {tr("When"), tr("Marks of"), tr("Who"), tr("What (times in seconds)")});
    (new QVBoxLayout(&dialog))->addWidget(view);
    dialog.exec();
}

QString StudyActions::outputNamed(const QString& name) const
{
    return QDir::home().filePath(QString(name).replace('/', '_'));
}

void StudyActions::write(const QString& path, const QString& done,
                         std::function<std::vector<std::string>(const Progress&)> work)
{
    m_session.jobs.start(
        "export " + path, tr("Writing %1").arg(QFileInfo(path).fileName()), this, std::move(work),
        [this, done](const std::vector<std::string>& warnings) {
            QStringList lines{done};
            std::ranges::transform(warnings, std::back_inserter(lines), toQt);
            m_notices.post(warnings.empty() ? NoticeBar::Level::Info : NoticeBar::Level::Warning, lines);
        },
        [this](const std::exception_ptr& failure) { m_notices.postFailure(failure); });
}

void StudyActions::askAndReport()
{
    m_session.document.readOtherRaters();
    SelectionDialog dialog(m_session, SelectionDialog::For::Report, m_window);
    if (dialog.exec() != QDialog::Accepted)
        return;
    const QString path = QFileDialog::getSaveFileName(m_window, tr("Name the report's folder"),
                                                      outputNamed(tr("%1 report").arg(dialog.title())));
    if (path.isEmpty())
        return;
    const Study study = m_session.study.isOpen() ? m_session.study.study() : Study{.vocabulary = vocabulary()};
    write(path, tr("The report is in %1.").arg(path),
          [folder = toPath(path), cohort = dialog.cohort(),
           empty = Report(dialog.title().toStdString(), study, dialog.rater())](const Progress& progress) {
              Report report = empty;
              report.addNotes(cohort.forEach([&](const Trial& trial, const StudyTrial& entry,
                                                 const Progress& /*step*/) { report.add(trial, entry); },
                                             progress.part(0, 0.8)));
              if (report.trials().empty())
                  throw Error(report.notes().empty() ? "No trial is ticked." : report.notes().front());
              writeReport(report, folder, progress.part(0.8, 1));
              return report.notes();
          });
}

void StudyActions::askAndExport()
{
    m_session.document.readOtherRaters();
    SelectionDialog dialog(m_session, SelectionDialog::For::Dataset, m_window);
    if (dialog.exec() != QDialog::Accepted)
        return;
    const ExportChoices choices = dialog.choices();
    const QString path = askForOutputFile(m_window, tr("Export the dataset"), tr("HDF5 dataset (*.h5)"),
                                          outputNamed((choices.anonymous ? "dataset" : dialog.title()) + ".h5"));
    if (path.isEmpty())
        return;
    // An earlier key is all that links an earlier dataset to its people, so it is never replaced.
    QString key = path.section('.', 0, -2) + "_key.csv";
    for (int n = 2; QFileInfo::exists(key); ++n)
        key = path.section('.', 0, -2) + QString("_key_%1.csv").arg(n);
    write(path,
          tr("The dataset is in %1.").arg(path) +
              (choices.anonymous ? ' ' + tr("%1 says who is who: keep it to yourself.").arg(QFileInfo(key).fileName())
                                 : QString()),
          [file = toPath(path), keyFile = toPath(key), cohort = dialog.cohort(), choices](const Progress& progress) {
              SelectionExport dataset(file, choices);
              std::vector<std::string> warnings;
              const auto leftOut = cohort.forEach(
                  [&](const Trial& trial, const StudyTrial& entry, const Progress& step) {
                      std::ranges::copy(dataset.add(trial, entry.conditions, step), std::back_inserter(warnings));
                  },
                  progress);
              if (!leftOut.empty() || cohort.trials.empty())
                  fail("No dataset was written. {}", leftOut.empty() ? "No trial is ticked." : leftOut.front());
              dataset.commit();
              if (choices.anonymous)
                  replaceFile(keyFile, toCsv(dataset.key()));
              return warnings;
          });
}

} // namespace fogscope::ui
