#include "ui/study/study_actions.h"

#include "core/base/platform.h"
#include "core/store/study_store.h"
#include "core/store/trial_store.h"
#include "ui/common/file_dialogs.h"
#include "ui/common/table_view.h"
#include "ui/state/qt_text.h"
#include "ui/study/pairing_dialog.h"
#include "ui/study/selection_dialog.h"
#include "ui/study/settings_dialog.h"

#include "core/base/text.h"
#include "core/workflows/make_study.h"
#include "core/workflows/report_trials.h"
#include "core/workflows/share_roles.h"
#include <QDateTime>
#include <QFileDialog>
#include <QLockFile>
#include <QMessageBox>
#include <QVBoxLayout>

namespace fogscope::ui {

StudyActions::StudyActions(const Catalog& catalog, Document& document, JobRunner& jobs, Marker& marker,
                           OverlaySet& overlays, StudyState& study, NoticeBar& notices, QWidget* window)
    : m_catalog(catalog), m_document(document), m_jobs(jobs), m_marker(marker), m_overlays(overlays), m_study(study),
      m_notices(notices), m_window(window), m_writer(jobs, notices)
{
    connect(&study, &StudyState::failed, this,
            [this](const QString& cause) { m_notices.post(NoticeBar::Level::Error, {cause}); });
    connect(&document, &Document::opened, this, [this] {
        if (!m_pendingWarnings.empty())
            m_notices.postWarnings(std::exchange(m_pendingWarnings, {}));
    });
    connect(&document, &Document::eventsChanged, this, &StudyActions::claimTrial, Qt::QueuedConnection);
}

StudyActions::~StudyActions() = default;

void StudyActions::claimTrial()
{
    const Document& document = m_document;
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
    const std::filesystem::path study = m_study.study().folder;
    if (const QString folder =
            QFileDialog::getExistingDirectory(m_window, tr("Choose the folder with the new files"), pathText(study));
        !folder.isEmpty())
        pairFiles(absolutePath(toPath(folder)), study);
}

bool StudyActions::show(const std::filesystem::path& folder)
{
    StudyState& study = m_study;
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
    m_jobs.start(
        "study", tr("Pairing the files in %1").arg(toQt(displayName(folder))), this,
        [readers = m_catalog.readers, folder](const Progress& progress) {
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
            return std::ranges::count(m_study.study().trials, take.entry.folder, &StudyTrial::folder) > 0;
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
    m_jobs.start(
        "study", tr("Reading the study's trials"), this,
        [catalog = m_catalog, home, folder, confirmed = dialog.takes(),
         site = dialog.site()](const Progress& progress) {
            return addTakesToStudy(catalog, {home, folder, confirmed, site}, {progress}).warnings;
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
    StudySettingsDialog(m_marker, m_overlays, m_study, m_window).exec();
}

void StudyActions::openNextUnfinished()
{
    if (const StudyTrial* next = m_study.nextUnfinished())
        emit trialWanted(pathText(next->folder));
    else
        m_notices.post(NoticeBar::Level::Info, {tr("No other ticked trial is left for you to do.")});
}

void StudyActions::showHistory()
{
    Table table{"history", {"when", "marks of", "who", "what"}};
    for (const AnnotationSet& set : m_document.annotations()) {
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

void StudyActions::askAndShareRoles()
{
    const QString question =
        tr("Give this trial's units and roles to every recording of the ticked trials that has the same channels? "
           "It replaces their own corrections, and Undo does not reach them.");
    if (QMessageBox::question(m_window, tr("Units and roles"), question) != QMessageBox::Yes)
        return;
    m_jobs.start(
        "share roles", tr("Setting units and roles"), this,
        [catalog = m_catalog, from = m_document.trial(), query = m_study.query("all")](const Progress& progress) {
            return shareRoles(catalog, from, query, {progress});
        },
        [this](const SharedRoles& shared) {
            QStringList lines{
                tr("The units and roles of %1 were changed.").arg(toQt(counted(shared.trials.size(), "other trial")))};
            std::ranges::transform(shared.warnings, std::back_inserter(lines), coreText);
            m_notices.post(shared.warnings.empty() ? NoticeBar::Level::Info : NoticeBar::Level::Warning, lines);
        },
        [this](const std::exception_ptr& failure) { m_notices.postFailure(failure); });
}

void StudyActions::askAndReport()
{
    m_document.readOtherRaters();
    SelectionDialog dialog(m_overlays, m_study, SelectionDialog::For::Report, m_window);
    if (dialog.exec() != QDialog::Accepted)
        return;
    const QString path = QFileDialog::getSaveFileName(m_window, tr("Name the report's folder"),
                                                      outputNamed(tr("%1 report").arg(dialog.title())));
    if (path.isEmpty())
        return;
    m_writer.write(path, tr("The report is in %1.").arg(path),
                   [catalog = m_catalog, request = ReportRequest{dialog.query(), toPath(path), dialog.rater(),
                                                                 dialog.title().toStdString()}](
                       const Monitor& monitor) { return reportOnTrials(catalog, request, monitor).warnings; });
}

void StudyActions::askAndExport()
{
    m_document.readOtherRaters();
    SelectionDialog dialog(m_overlays, m_study, SelectionDialog::For::Dataset, m_window);
    if (dialog.exec() != QDialog::Accepted)
        return;
    ExportRequest request = dialog.exportRequest();
    const QString path = askForOutputFile(m_window, tr("Export the dataset"), tr("HDF5 dataset (*.h5)"),
                                          outputNamed((request.anonymous ? "dataset" : dialog.title()) + ".h5"));
    if (path.isEmpty())
        return;
    // An earlier key is all that links an earlier dataset to its people, so it is never replaced.
    QString key = path.section('.', 0, -2) + "_key.csv";
    for (int n = 2; QFileInfo::exists(key); ++n)
        key = path.section('.', 0, -2) + QString("_key_%1.csv").arg(n);
    request.output = toPath(path);
    QString done = tr("The dataset is in %1.").arg(path);
    if (request.anonymous) {
        request.keyFile = toPath(key);
        done += ' ' + tr("%1 says who is who: keep it to yourself.").arg(QFileInfo(key).fileName());
    }
    m_writer.write(path, done, [catalog = m_catalog, request](const Monitor& monitor) {
        return exportDataset(catalog, request, monitor).warnings;
    });
}

} // namespace fogscope::ui
