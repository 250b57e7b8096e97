#include "ui/window/main_window.h"

#include "ui/annotate/channels_panel.h"
#include "ui/annotate/event_editor.h"
#include "ui/annotate/event_list.h"
#include "ui/common/preferences.h"
#include "ui/common/theme.h"
#include "ui/compare/compare_page.h"
#include "ui/explore/page_registry.h"
#include "ui/overlays/overlay_card.h"
#include "ui/review/review_panel.h"
#include "ui/state/qt_text.h"
#include "ui/study/study_panel.h"
#include "ui/timeline/timeline.h"
#include "ui/window/field_focus_filter.h"
#include "ui/window/status_bar.h"
#include "ui/window/video_panel.h"

#include <QCloseEvent>

#include <QMessageBox>
#include <QMimeData>

#include "ui/timeline/sound_lane.h"
#include "ui/timeline/timeline_figure.h"
#include <QScreen>
#include <QScrollArea>
#include <QSettings>
#include <QSplitter>
#include <QStackedWidget>
#include <QTabBar>
#include <QTabWidget>
#include <QToolBar>
#include <QToolButton>
#include <QVBoxLayout>

namespace fogscope::ui {
namespace {

QWidget* stacked(std::initializer_list<QWidget*> widgets, QWidget* stretched)
{
    auto* panel = new QWidget;
    auto* layout = new QVBoxLayout(panel);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    for (QWidget* widget : widgets)
        layout->addWidget(widget, widget == stretched ? 1 : 0);
    return panel;
}

QWidget* scrollable(QWidget* content)
{
    auto* area = new QScrollArea;
    area->setWidget(content);
    area->setWidgetResizable(true);
    area->setFrameShape(QFrame::NoFrame);
    area->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    return area;
}

LaneContext laneContextOf(Session& session)
{
    return {session.document, session.player, session.view, session.jobs};
}

QStringList droppedFiles(const QMimeData& dropped)
{
    QStringList paths;
    for (const QUrl& url : dropped.urls()) {
        if (url.isLocalFile())
            paths << url.toLocalFile();
    }
    return paths;
}

} // namespace

MainWindow::MainWindow(Catalog catalog)
    : m_session(std::move(catalog)), m_notices(new NoticeBar), m_saveErrors(m_session, *m_notices, this),
      m_opener(m_session, m_saveErrors, *m_notices, this), m_exporter(m_session, *m_notices, this),
      m_studies(m_session.catalog, m_session.document, m_session.jobs, m_session.marker, m_session.overlays,
                m_session.study, *m_notices, this),
      m_menus(m_session, m_opener, m_exporter, m_studies, this), m_columns(new QSplitter),
      m_rows(new QSplitter(Qt::Vertical)),
      m_timeline(new Timeline(laneContextOf(m_session), m_session.marker, m_session.review, m_session.overlays,
                              m_session.customLanes, m_session.features))
{
    for (std::size_t camera = 0; camera < maxCameras; ++camera)
        m_timeline->addLane(new SoundLane(laneContextOf(m_session), m_session.sounds, m_session.speaker, camera));
    m_columns->addWidget(makeListPanel());
    m_columns->addWidget(new VideoPanel(m_session, m_menus, *m_notices));
    m_columns->addWidget(makeSidePanel());
    m_columns->setStretchFactor(1, 1);
    m_rows->addWidget(m_columns);
    m_rows->addWidget(makeWorkspaces());
    m_rows->setChildrenCollapsible(false);
    setCentralWidget(stacked({m_notices, m_rows}, m_rows));
    setStatusBar(new StatusBar(m_session));
    addToolBar();
    setAcceptDrops(true);
    setContextMenuPolicy(Qt::NoContextMenu);
    setWindowIcon(themedIcon("fogscope"));
    new FieldFocusFilter(centralWidget());

    const QSettings settings;
    resize(QSize(1500, 940).boundedTo(screen()->availableSize() - QSize(0, 32)));
    m_columns->setSizes({350, 650, 330});
    m_rows->setSizes({4600, 5400});
    restoreGeometry(settings.value("layout/window").toByteArray());
    m_columns->restoreState(settings.value("layout/columns").toByteArray());
    m_rows->restoreState(settings.value("layout/rows").toByteArray());

    connect(&m_studies, &StudyActions::trialWanted, this, [this](const QString& folder) { m_opener.open({folder}); });
    connect(&m_session.study, &StudyState::trialWanted, &m_studies, &StudyActions::trialWanted);
    connect(&m_session.study, &StudyState::momentWanted, this, &MainWindow::goToMoment);
    connect(m_menus.action("saveFigure"), &QAction::triggered, this, [this] {
        TimelineFigureDialog(laneContextOf(m_session), m_timeline->figurePanels(), m_session.study.trialName(), this)
            .exec();
    });
    connect(&m_opener, &Opener::studyWanted, &m_studies, &StudyActions::open);
    connect(&m_session.study, &StudyState::changed, this, &MainWindow::showTitle);
    connect(&m_session.study, &StudyState::changed, this, &MainWindow::concealNames);
    connect(&m_session.document, &Document::sourcesChanged, this, &MainWindow::shareRoom);
    connect(&m_session.document, &Document::opened, this, &MainWindow::showTitle);
    for (const auto change : {&Document::opened, &Document::sourcesChanged, &Document::blindingChanged})
        connect(&m_session.document, change, this, &MainWindow::concealNames);
    connect(&m_session.document, &Document::opened, this, &MainWindow::inviteRaterName);
    connect(&m_session.document, &Document::opened, m_timeline, qOverload<>(&QWidget::setFocus));
    m_session.document.setRater(preferences::rater().toStdString());
    showTitle();
}

MainWindow::~MainWindow()
{
    // The panels refer to the session, so they must go before it does.
    m_session.document.disconnect(this);
    delete takeCentralWidget();
    qDeleteAll(findChildren<QWidget*>(Qt::FindDirectChildrenOnly));
}

void MainWindow::addToolBar()
{
    QToolBar* bar = QMainWindow::addToolBar(tr("Main"));
    bar->setMovable(false);
    bar->setIconSize({18, 18});
    bar->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    for (const char* name : {"open", "exportDataset"})
        bar->addAction(m_menus.action(name));
    bar->addSeparator();
    for (const char* name : {"undo", "redo", "zoomAll"}) {
        bar->addAction(m_menus.action(name));
        static_cast<QToolButton*>(bar->widgetForAction(m_menus.action(name)))
            ->setToolButtonStyle(Qt::ToolButtonIconOnly);
    }
    bar->addSeparator();
    bar->addActions(m_menus.markActions());
    QAction* afterMarks = bar->addSeparator();
    connect(&m_session.document, &Document::vocabularyChanged, bar,
            [this, bar, afterMarks] { bar->insertActions(afterMarks, m_menus.markActions()); });
    bar->addAction(m_menus.action("finished"));
    auto* space = new QWidget;
    space->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    bar->addWidget(space);
    for (const char* name : {"annotate", "explore", "compare"})
        bar->addAction(m_menus.action(name));
    bar->addSeparator();
    bar->addAction(m_menus.action("rater"));
}

QWidget* MainWindow::makeListPanel()
{
    auto* tabs = new QTabWidget;
    auto* study = new StudyPanel(m_session.document, m_session.study);
    tabs->setDocumentMode(true);
    tabs->addTab(new EventList(m_session.document, m_session.marker), tr("Events"));
    tabs->addTab(study, tr("Study"));
    tabs->tabBar()->hide();
    connect(study, &StudyPanel::trialWanted, &m_studies, &StudyActions::trialWanted);
    connect(&m_session.study, &StudyState::changed, tabs, [this, tabs] {
        if (m_session.study.isOpen() && tabs->tabBar()->isHidden()) {
            tabs->tabBar()->show();
            tabs->setCurrentIndex(1);
        }
    });
    return tabs;
}

QWidget* MainWindow::makeWorkspaces()
{
    auto* workspaces = new QStackedWidget;
    workspaces->addWidget(m_timeline);
    const PageContext pages{m_session.catalog, m_session.document, m_session.jobs, m_session.overlays, m_session.study};
    const LaneContext lanes = laneContextOf(m_session);
    workspaces->addWidget(makeExploreWorkspace({pages, lanes, m_session.marker, m_session.features}));
    workspaces->addWidget(makeCompareWorkspace(pages, lanes, m_session.marker, m_session.adjudication,
                                               [this](const QString& name) { return m_menus.action(name); }));
    int index = 0;
    for (const char* name : {"annotate", "explore", "compare"}) {
        connect(m_menus.action(name), &QAction::toggled, workspaces, [workspaces, page = index++](bool chosen) {
            if (chosen)
                workspaces->setCurrentIndex(page);
        });
    }
    return workspaces;
}

QWidget* MainWindow::makeSidePanel()
{
    auto* tabs = new QTabWidget;
    tabs->setObjectName("sidePanel");
    tabs->setDocumentMode(true);
    tabs->setMinimumWidth(260);
    tabs->addTab(scrollable(new EventEditor(m_session.document)), tr("Event"));
    tabs->addTab(scrollable(makeOverlaysPanel(m_session.document, m_session.overlays)), tr("Overlays"));
    auto* channels = new ChannelsPanel(m_session.document, m_session.view, m_session.customLanes, m_session.study);
    connect(channels, &ChannelsPanel::sharingWanted, &m_studies, &StudyActions::askAndShareRoles);
    tabs->addTab(channels, tr("Channels"));
    // An editor has a field for each attribute, so another vocabulary takes another editor.
    connect(&m_session.document, &Document::vocabularyChanged, tabs,
            [this, area = static_cast<QScrollArea*>(tabs->widget(0))] {
                area->setWidget(new EventEditor(m_session.document));
            });
    connect(&m_session.document, &Document::blindingChanged, tabs,
            [this, tabs] { tabs->setTabEnabled(2, !m_session.document.blinding().videoOnly); });
    QWidget* review = scrollable(new ReviewPanel(
        m_session.document, m_session.overlays, m_session.review, m_session.models,
        {m_menus.action("nextSuggestion"), m_menus.action("acceptSuggestion"), m_menus.action("rejectSuggestion")}));
    tabs->addTab(review, tr("Review"));
    for (const char* name : {"nextSuggestion", "previousSuggestion", "secondLook"})
        connect(m_menus.action(name), &QAction::triggered, tabs, [=] { tabs->setCurrentWidget(review); });
    connect(&m_session.review, &Review::wentTo, &m_session.view, &TimeView::reveal);
    return tabs;
}

/// With no video, the room for its picture goes to the workspace and the lists. Each arrangement is remembered.
void MainWindow::shareRoom()
{
    const bool hasVideo = m_session.document.video() != nullptr;
    if (hasVideo == m_arrangement.isEmpty())
        return;
    saveShares();
    m_arrangement = hasVideo ? "" : "WithoutVideo";
    const QSettings settings;
    if (!m_rows->restoreState(settings.value("layout/rows" + m_arrangement).toByteArray()))
        m_rows->setSizes({3800, 6200});
    if (!m_columns->restoreState(settings.value("layout/columns" + m_arrangement).toByteArray()))
        m_columns->setSizes({width() * 35 / 100, width() * 37 / 100, width() * 28 / 100});
}

void MainWindow::saveShares() const
{
    QSettings settings;
    settings.setValue("layout/rows" + m_arrangement, m_rows->saveState());
    settings.setValue("layout/columns" + m_arrangement, m_columns->saveState());
}

void MainWindow::goToMoment(const std::string& label, double onsetS, double lagS)
{
    const CountedMarks& leading = m_session.document.leadingMarks();
    std::optional<EventRef> found;
    for (const AnnotationSet& set : m_session.document.annotations()) {
        for (const Event& event : set.events) {
            if (event.label == label && std::abs(event.time.startS - onsetS) < 1e-3 &&
                (!found || set.rater == leading.raterOf(label)))
                found = {set.rater, event.id};
        }
    }
    m_session.document.select(found);
    m_session.player.seek(onsetS + lagS);
}

void MainWindow::showTitle()
{
    const Trial& trial = m_session.document.trial();
    const QString name = toQt(m_session.study.trialName()).replace("[*]", "[*][*]");
    setWindowTitle(!m_session.document.isOpen() ? tr("FogScope")
                   : trial.simulated            ? tr("%1 (simulated data, not a patient) – FogScope").arg(name)
                                                : tr("%1 – FogScope").arg(name));
}

void MainWindow::concealNames()
{
    m_notices->conceal(m_session.study.hiddenNames());
}

/// Marks cannot be moved to another name later, so the name is asked for before the first of them.
void MainWindow::inviteRaterName()
{
    const QString rater = toQt(m_session.document.rater());
    if (preferences::hasNamedRater() || rater != preferences::rater() || m_session.document.trial().simulated)
        return;
    const QStringList warnings = m_notices->text().split('\n', Qt::SkipEmptyParts);
    m_notices->post(warnings.isEmpty() ? NoticeBar::Level::Info : NoticeBar::Level::Warning,
                    warnings + QStringList{tr("Your marks will be saved under the name “%1”.").arg(rater)},
                    tr("Give my name…"), [this] {
                        m_menus.action("rater")->trigger();
                        m_notices->hide();
                    });
}

void MainWindow::closeEvent(QCloseEvent* event)
{
    const bool keepsExporting =
        m_exporter.isBusy() &&
        QMessageBox::question(this, tr("Quit"), tr("An export is still running. Cancel it and quit?")) !=
            QMessageBox::Yes;
    event->setAccepted(!keepsExporting && m_saveErrors.mayLeaveTrial());
    QSettings().setValue("layout/window", saveGeometry());
    saveShares();
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event)
{
    if (!droppedFiles(*event->mimeData()).isEmpty()) {
        event->setDropAction(Qt::CopyAction);
        event->accept();
    }
}

void MainWindow::dropEvent(QDropEvent* event)
{
    // A move would let the file manager delete the source.
    event->setDropAction(Qt::CopyAction);
    event->accept();
    m_opener.openDropped(droppedFiles(*event->mimeData()));
}

} // namespace fogscope::ui
