#include "ui/window/opener.h"

#include "core/base/files.h"
#include "core/formats/elan/annotation_files.h"
#include "core/store/pairing.h"
#include "core/store/trial_store.h"
#include "core/store/visit_folder.h"
#include "core/video/chapters.h"
#include "core/workflows/simulate.h"
#include "ui/common/preferences.h"
#include "ui/import/import_dialog.h"
#include "ui/state/edits.h"
#include "ui/state/qt_text.h"

#include "core/store/opening_warnings.h"
#include "core/workflows/open_with_marks.h"
#include <QFileDialog>
#include <QInputDialog>
#include <QStandardPaths>

namespace fogscope::ui {
namespace {

using Paths = std::vector<std::filesystem::path>;

/// Opening and adding share a key, so that what was read for one trial is never added to the next.
constexpr const char* openingJob = "open";

Paths toPaths(const QStringList& texts)
{
    Paths paths;
    for (const QString& text : texts)
        paths.push_back(absolutePath(toPath(text)));
    return paths;
}

/// Only the first shows at once, so routine remarks go last.
std::vector<std::string> warningsToShow(const OpenedTrial& opened)
{
    std::vector<std::string> warnings = opened.warnings;
    std::stable_partition(warnings.begin(), warnings.end(),
                          [&](const std::string& warning) { return !isRoutineWarning(opened.trial, warning); });
    return warnings;
}

QString patternsOf(const std::vector<std::string>& extensions)
{
    QStringList patterns;
    for (const std::string& extension : extensions)
        patterns << "*." + toQt(extension);
    patterns.removeDuplicates();
    return patterns.join(' ');
}

std::optional<std::filesystem::path> storedTrialOf(const std::filesystem::path& source)
{
    return findStoredTrial(source, {}, preferences::trialFolderOf);
}

} // namespace

Opener::Opener(Session& session, SaveErrorHandler& saveErrors, NoticeBar& notices, QWidget* window)
    : m_session(session), m_saveErrors(saveErrors), m_notices(notices), m_window(window),
      m_pluginWarnings(session.catalog.warnings)
{
    m_notices.postWarnings(m_pluginWarnings);
}

void Opener::open(const QStringList& paths, const Answers& answers)
{
    if (paths.isEmpty())
        return;
    if (paths.size() == 1 && isForStudy(m_session.catalog.readers, absolutePath(toPath(paths.front())))) {
        emit studyWanted(paths.front());
        return;
    }
    Choices choices;
    for (const auto& [file, options] : answers)
        choices[file].options = options;
    openWith(paths, choices);
}

void Opener::openWith(const QStringList& paths, const Choices& choices)
{
    const std::filesystem::path first = toPath(paths.front());
    const std::vector<StudyTrial>& trials = m_session.study.study().trials;
    const auto entry = std::ranges::find(trials, first, &StudyTrial::folder);
    const std::string name = entry != trials.end() ? m_session.study.shownName(*entry) : displayName(first);
    m_session.jobs.start(
        openingJob, tr("Opening %1").arg(toQt(name)), this,
        [readers = m_session.catalog.readers, files = toPaths(paths),
         all = ImportChoices{choices, preferences::imports(), true}](const Progress& progress) {
            return openWithMarks(readers, files, all, preferences::trialFolderOf, progress);
        },
        [this, paths](Opening opening) {
            if (install(std::move(opening.stored), paths) && opening.withAdditions)
                takeSources(m_session.document, *opening.withAdditions);
        },
        [=, this](const std::exception_ptr& failure) {
            answerOrReport(failure, choices, [&](const Choices& more) { openWith(paths, more); });
        });
}

bool Opener::install(OpenedTrial opened, const QStringList& paths)
{
    const Document& document = m_session.document;
    if (!m_saveErrors.mayLeaveTrial())
        return false;
    // Marks that were saved to this same trial while it was being read are not in what was read.
    const bool isStale = !document.folder().empty() && opened.folder == document.folder() &&
                         annotationStamp(document.rater(), opened.folder) != opened.annotationStamps[document.rater()];
    if (isStale) {
        open(paths);
        return false;
    }
    const std::vector<std::string> skipped = std::exchange(m_pluginWarnings, {});
    opened.warnings.insert(opened.warnings.begin(), skipped.begin(), skipped.end());
    m_notices.postWarnings(warningsToShow(opened));
    QStringList given;
    for (const auto& path : toPaths(paths))
        given << pathText(path);
    m_saveErrors.noteOpened(opened.folder.empty() ? given : QStringList{pathText(opened.folder)});
    m_session.document.open(std::move(opened));
    return true;
}

void Opener::openDropped(const QStringList& paths)
{
    const Trial& trial = m_session.document.trial();
    const Paths files = toPaths(paths);
    const auto videos = std::ranges::count_if(files, hasVideoName);
    const bool hasTrial = std::ranges::any_of(
        files, [](const auto& path) { return asTrialFolder(path) || (!hasVideoName(path) && storedTrialOf(path)); });
    const bool completes = trial.videos.empty() ? videos == paths.size() : trial.recordings.empty() && videos == 0;
    const bool hasFolder = std::ranges::any_of(paths, [](const QString& path) { return QFileInfo(path).isDir(); });
    const bool areLabels = std::ranges::all_of(files, isAnnotationFile) && !trial.simulated;
    const bool areItsChapters = std::ranges::all_of(files, [&](const auto& path) {
        return std::ranges::any_of(trial.videos,
                                   [&](const VideoSource& video) { return areChapters(path, video.path); });
    });
    if (m_session.document.isOpen() && (completes || areLabels || areItsChapters) && !hasTrial && !hasFolder)
        add(paths);
    else
        open(paths);
}

void Opener::add(const QStringList& paths, const Choices& choices)
{
    if (paths.isEmpty())
        return;
    m_session.jobs.start(
        openingJob, tr("Adding %1").arg(toQt(displayName(toPath(paths.front())))), this,
        [readers = m_session.catalog.readers, trial = m_session.document.trial(), files = toPaths(paths),
         all = ImportChoices{choices, preferences::imports(), true}](const Progress& progress) {
            OpenedTrial opened{trial};
            importSources(readers, opened, filesToOpen(readers, files), all, progress);
            return opened;
        },
        [this](const OpenedTrial& opened) {
            m_notices.postWarnings(warningsToShow(opened));
            takeSources(m_session.document, opened.trial);
        },
        [=, this](const std::exception_ptr& failure) {
            answerOrReport(failure, choices, [&](const Choices& more) { add(paths, more); });
        });
}

void Opener::openDemo()
{
    const auto folder =
        toPath(QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation)) / "FogScope" / "demo";
    m_session.jobs.start(
        openingJob, tr("Preparing the simulated demo"), this,
        [readers = m_session.catalog.readers, folder](const Progress& progress) {
            if (!asTrialFolder(simulatedTrialFolder(folder)))
                writeSimulatedTrial(folder, {}, progress.part(0, 0.9));
            return openStoredTrial(readers, simulatedTrialFolder(folder), progress.part(0.9, 1));
        },
        [this, folder](OpenedTrial opened) { install(std::move(opened), {pathText(simulatedTrialFolder(folder))}); },
        [this](const std::exception_ptr& failure) { m_notices.postFailure(failure); });
}

bool Opener::askHowToRead(const std::filesystem::path& file, Choices& choices)
{
    m_session.player.pause();
    ImportDialog dialog(m_session.catalog.readers, file, choices[file], m_window);
    if (dialog.exec() != QDialog::Accepted)
        return false;
    choices[file] = dialog.choice();
    choices[file].isConfirmed = true;
    return true;
}

void Opener::answerOrReport(const std::exception_ptr& failure, Choices choices,
                            const std::function<void(const Choices&)>& retry)
{
    try {
        std::rethrow_exception(failure);
    } catch (const Question& question) {
        const std::filesystem::path file = absolutePath(question.file);
        bool answered = false;
        if (question.about == Question::About::Part) {
            QStringList parts;
            for (const std::string& part : question.choices)
                parts << toQt(part);
            const QString text = tr("%1\nWhich one do you want?").arg(toQt(question.what()));
            choices[file].options.part =
                QInputDialog::getItem(m_window, tr("Open"), asLiteral(text), parts, 0, false, &answered).toStdString();
        } else {
            answered = askHowToRead(file, choices);
        }
        if (answered)
            retry(choices);
    } catch (...) {
        m_notices.postFailure(failure);
    }
}

QString Opener::startFolder() const
{
    const Trial& trial = m_session.document.trial();
    return trial.sources().empty() || trial.simulated ? QDir::currentPath()
                                                      : pathText(trial.sources().front()->path.parent_path());
}

QString Opener::recordingPatterns() const
{
    std::vector<std::string> extensions;
    for (const auto& reader : m_session.catalog.readers)
        std::ranges::copy(reader->extensions(), std::back_inserter(extensions));
    return patternsOf(extensions);
}

void Opener::askAndOpen()
{
    open(QFileDialog::getOpenFileNames(m_window, tr("Open a recording and its video"), startFolder(),
                                       tr("Recordings and videos (%1 %2 trial.json);;All files (*)")
                                           .arg(recordingPatterns(), patternsOf(videoExtensions())),
                                       nullptr, QFileDialog::HideNameFilterDetails));
}

void Opener::askAndImport()
{
    const QStringList paths = QFileDialog::getOpenFileNames(
        m_window, tr("Import recordings"), startFolder(),
        tr("Recordings and videos (%1 %2);;All files (*)").arg(recordingPatterns(), patternsOf(videoExtensions())),
        nullptr, QFileDialog::HideNameFilterDetails);
    Choices choices;
    for (const std::filesystem::path& file : toPaths(paths)) {
        if (!hasVideoName(file) && !isAnnotationFile(file) && !askHowToRead(file, choices))
            return;
    }
    if (!paths.isEmpty())
        openWith(paths, choices);
}

void Opener::askAndOpenTrial()
{
    if (const QString folder =
            QFileDialog::getExistingDirectory(m_window, tr("Open a trial's .fogscope folder"), startFolder());
        !folder.isEmpty())
        open({folder});
}

void Opener::askAndAddRecording()
{
    add(QFileDialog::getOpenFileNames(m_window, tr("Add a recording or an annotation file to this trial"),
                                      startFolder(), tr("Recordings (%1);;All files (*)").arg(recordingPatterns())));
}

void Opener::askAndSetVideo()
{
    const QString path =
        QFileDialog::getOpenFileName(m_window, tr("Choose this trial's video"), startFolder(),
                                     tr("Videos (%1);;All files (*)").arg(patternsOf(videoExtensions())), nullptr,
                                     QFileDialog::HideNameFilterDetails);
    if (path.isEmpty())
        return;
    using Read = std::pair<VideoSource, std::vector<std::string>>;
    m_session.jobs.start(
        openingJob, tr("Adding %1").arg(toQt(displayName(toPath(path)))), this,
        [file = toPath(path)](const Progress& progress) {
            Read read;
            read.first = readVideoSource(file, read.second, progress);
            return read;
        },
        [this](Read read) {
            if (const VideoSource* earlier = m_session.document.video(); earlier && earlier->hash != read.first.hash)
                read.second.push_back(tr("This is another video than the one it replaces. The sync and the marks keep "
                                         "their times: check them, or undo.")
                                          .toStdString());
            m_notices.postWarnings(read.second);
            setVideo(m_session.document, std::move(read.first));
        },
        [this](const std::exception_ptr& failure) { m_notices.postFailure(failure); });
}

} // namespace fogscope::ui
