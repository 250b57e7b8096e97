#include "ui/window/video_panel.h"

#include "core/store/chapter_notes.h"
#include "core/video/video_index.h"
#include "ui/player/camera_grid.h"
#include "ui/state/camera_edits.h"
#include "ui/state/qt_text.h"
#include "ui/sync/sources_dialog.h"
#include "ui/sync/sync_bar.h"
#include "ui/window/transport_bar.h"

#include <QAction>
#include <QFileDialog>
#include <QVBoxLayout>

namespace fogscope::ui {
namespace {

constexpr const char* addCamerasJob = "add cameras";

} // namespace

VideoPanel::VideoPanel(Session& session, const Menus& menus, NoticeBar& notices, QWidget* parent)
    : QWidget(parent), m_session(session), m_menus(menus), m_notices(notices),
      m_links(session.catalog, session.document, session.jobs)
{
    auto* cameras = new CameraGrid(session.document, session.player);
    auto* sync =
        new SyncBar(session.catalog, session.document, session.jobs, session.player, session.view, session.sounds);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(cameras, 1);
    layout->addWidget(new TransportBar(session, menus));
    layout->addWidget(sync);
    sync->hide();

    connect(menus.action("sync"), &QAction::toggled, sync, &QWidget::setVisible);
    connect(menus.action("autoSync"), &QAction::triggered, sync, [sync, &menus] {
        menus.action("sync")->setChecked(true);
        sync->findAutomatically();
    });
    connect(menus.action("oneCamera"), &QAction::toggled, cameras, &CameraGrid::setShowsOne);
    connect(menus.action("addCamera"), &QAction::triggered, this, &VideoPanel::askAndAddCameras);
    connect(menus.action("removeCamera"), &QAction::triggered, this,
            [this] { attempt([this] { removeCamera(m_session.document); }); });
    connect(menus.action("sources"), &QAction::triggered, this, &VideoPanel::showSources);
    connect(&session.document, &Document::opened, this, [this] { m_session.jobs.drop(addCamerasJob); });
    // It waits for whatever else is said about a trial that has just been opened.
    connect(
        &session.document, &Document::opened, this,
        [this] { offerRelinking(m_notices.text().split('\n', Qt::SkipEmptyParts)); }, Qt::QueuedConnection);
    connect(&m_links, &SourceLinks::disturbed, this, [this](const QString& name) {
        offerRelinking({tr("%1 has been moved or changed since it was opened. Your marks are kept.").arg(name)});
    });
}

void VideoPanel::offerRelinking(const QStringList& lines)
{
    // That edits are not saved matters more.
    if (m_links.needAttention() && !m_session.document.hasUnsavedEdits() && m_menus.action("sources")->isEnabled())
        m_notices.post(NoticeBar::Level::Warning, lines, m_links.broken().empty() ? tr("Review…") : tr("Relink…"),
                       [this] { showSources(); });
}

void VideoPanel::showSources()
{
    m_session.player.pause();
    const bool neededAttention = m_links.needAttention();
    SourcesDialog(m_session.document, m_links, this).exec();
    if (neededAttention && !m_links.needAttention() && !m_session.document.hasUnsavedEdits())
        m_notices.hide();
}

void VideoPanel::attempt(const std::function<void()>& edit)
{
    try {
        edit();
    } catch (const Error&) {
        m_notices.postFailure(std::current_exception());
    }
}

void VideoPanel::askAndAddCameras()
{
    QStringList patterns;
    for (const std::string& extension : videoExtensions())
        patterns << "*." + toQt(extension);
    const QStringList paths = QFileDialog::getOpenFileNames(
        this, tr("Add cameras to this trial"),
        pathText(m_session.document.trial().sources().back()->path.parent_path()),
        tr("Videos (%1);;All files (*)").arg(patterns.join(' ')), nullptr, QFileDialog::HideNameFilterDetails);
    if (paths.isEmpty())
        return;
    using Read = std::pair<std::vector<VideoSource>, std::vector<std::string>>;
    m_session.jobs.start(
        addCamerasJob, tr("Adding a camera"), this,
        [paths](const Progress& progress) {
            Read read;
            for (const QString& path : paths)
                read.first.push_back(
                    readVideoSource(toPath(path), read.second, progress.step(read.first.size(), paths.size())));
            return read;
        },
        [this](const Read& read) {
            attempt([&] {
                m_notices.postWarnings(read.second);
                const Trial before = m_session.document.trial();
                addCameras(m_session.document, read.first);
                std::vector<std::string> notes;
                renewChapterNotes(before, m_session.document.trial(), notes);
                m_notices.postWarnings(notes);
                if (m_session.document.trial().videos.size() > before.videos.size())
                    m_menus.action("sync")->setChecked(true);
            });
        },
        [this](const std::exception_ptr& failure) { m_notices.postFailure(failure); });
}

} // namespace fogscope::ui
