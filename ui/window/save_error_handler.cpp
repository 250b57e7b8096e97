#include "ui/window/save_error_handler.h"

#include "ui/common/preferences.h"
#include "ui/state/qt_text.h"

#include <QApplication>
#include <QFileDialog>
#include <QMessageBox>
#include <QPushButton>

namespace fogscope::ui {

SaveErrorHandler::SaveErrorHandler(Session& session, NoticeBar& notices, QWidget* window)
    : m_session(session), m_notices(notices), m_window(window)
{
    connect(&session.document, &Document::saveFailed, this, &SaveErrorHandler::reportFailure);
    connect(&session.document, &Document::saved, this, &SaveErrorHandler::noteSaved);
}

void SaveErrorHandler::noteOpened(const QStringList& paths)
{
    m_recentEntry = paths;
    m_hasAsked = false;
    m_failure.clear();
    preferences::addRecent(paths);
}

void SaveErrorHandler::reportFailure(const QString& cause, bool needsFolder)
{
    m_failure = tr("Your latest edits are not saved. %1").arg(cause);
    m_notices.post(NoticeBar::Level::Error, {m_failure}, tr("Keep the trial elsewhere…"),
                   [this] { askAndSaveElsewhere(); });
    // The dialog waits until the edit that led here has finished.
    if (needsFolder && !std::exchange(m_hasAsked, true))
        QTimer::singleShot(0, this, [this] {
            if (m_session.document.hasUnsavedEdits() && !QApplication::activeModalWidget())
                askAndSaveElsewhere();
        });
}

void SaveErrorHandler::noteSaved()
{
    if (const QString failure = std::exchange(m_failure, {}); !failure.isEmpty() && m_notices.text() == failure)
        m_notices.hide();
    if (const QStringList entry{pathText(m_session.document.folder())}; entry != m_recentEntry) {
        preferences::addRecent(entry, std::exchange(m_recentEntry, entry));
        rememberFolder();
    }
}

/// So that opening a recording leads to its marks, wherever they are kept.
void SaveErrorHandler::rememberFolder()
{
    const Trial& trial = m_session.document.trial();
    const std::filesystem::path& folder = m_session.document.folder();
    for (const RecordingSource& source : trial.recordings)
        preferences::setTrialFolderOf(source.path, source.options.part, folder);
    if (trial.recordings.empty())
        preferences::setTrialFolderOf(trial.videos.front().path, {}, folder);
}

void SaveErrorHandler::askAndSaveElsewhere()
{
    m_session.player.pause();
    Document& document = m_session.document;
    const QString parent = QFileDialog::getExistingDirectory(
        m_window, tr("Choose a folder in which to keep this trial's marks"), QDir::homePath());
    if (parent.isEmpty())
        return;
    const std::filesystem::path before = document.folder();
    document.saveIn(toPath(parent));
    if (document.folder() == before)
        return;
    m_notices.post(NoticeBar::Level::Info, {tr("The trial is now kept in %1.").arg(pathText(document.folder()))});
}

bool SaveErrorHandler::mayLeaveTrial()
{
    m_session.marker.endAll();
    m_session.document.save();
    while (m_session.document.hasUnsavedEdits()) {
        QMessageBox box(QMessageBox::Warning, tr("Not saved"), m_failure, QMessageBox::Discard | QMessageBox::Cancel,
                        m_window);
        box.setTextFormat(Qt::PlainText);
        box.setDefaultButton(box.addButton(tr("Keep elsewhere…"), QMessageBox::AcceptRole));
        box.exec();
        if (box.clickedButton() != box.defaultButton())
            return box.standardButton(box.clickedButton()) == QMessageBox::Discard;
        askAndSaveElsewhere();
    }
    return true;
}

} // namespace fogscope::ui
