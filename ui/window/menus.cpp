#include "ui/window/menus.h"

#include "ui/annotate/channels_dialog.h"
#include "ui/common/preferences.h"
#include "ui/common/theme.h"
#include "ui/state/edits.h"
#include "ui/state/qt_text.h"
#include "ui/window/help.h"

#include <QActionGroup>
#include <QInputDialog>
#include <QMainWindow>
#include <QMenuBar>
#include <QMessageBox>

namespace fogscope::ui {

Menus::Menus(Session& session, Opener& opener, Exporter& exporter, StudyActions& studies, QMainWindow* window)
    : QObject(window), m_session(session), m_window(window), m_hasTrial([this] { return m_session.document.isOpen(); }),
      m_hasSelection([this] { return m_session.document.selectedEvent() != nullptr; }),
      m_hasOwnSelection([this] { return m_session.document.selectedOwnEvent() != nullptr; })
{
    addFileMenu(opener, exporter);
    addEditMenu();
    addMarkMenu();
    addReviewMenu();
    addPlayMenu();
    addVideoMenu();
    addStudyMenu(studies);
    addViewMenu();
    addHelpMenu(opener);
    connect(&session.document, &Document::eventsChanged, this, &Menus::refresh);
    connect(&session.document, &Document::selectionChanged, this, &Menus::refresh);
    connect(&session.player, &Player::stateChanged, this, &Menus::refresh);
    connect(&session.marker, &Marker::changed, this, &Menus::refresh);
    refresh();
}

QAction* Menus::action(const QString& name) const
{
    return findChild<QAction*>(name);
}

QAction* Menus::add(QMenu* menu, const Entry& entry, const std::function<void()>& run, Condition enabled)
{
    auto* added = new QAction(entry.icon.isEmpty() ? QIcon() : themedIcon(entry.icon), entry.text, this);
    added->setObjectName(entry.name);
    added->setShortcuts(QKeySequence::listFromString(entry.keys.join("; ")));
    if (!entry.keys.isEmpty())
        added->setToolTip(
            QString("%1 (%2)").arg(added->iconText(), added->shortcut().toString(QKeySequence::NativeText)));
    menu->addAction(added);
    if (run)
        connect(added, &QAction::triggered, this, run);
    if (enabled)
        m_conditions.emplace_back(added, std::move(enabled));
    return added;
}

void Menus::refresh()
{
    for (const auto& [each, enabled] : m_conditions)
        each->setEnabled(enabled());
    action("play")->setIcon(themedIcon(m_session.player.isPlaying() ? "pause" : "play"));
    action("loop")->setChecked(m_session.player.isLooping());
    action("video")->setText(m_session.document.video() ? tr("Replace &Video…") : tr("Add &Video…"));
    action("rater")->setIconText(tr("Rater: %1").arg(withoutMnemonics(toQt(m_session.document.person()))));
    for (QAction* mark : m_markActions)
        mark->setChecked(m_session.marker.started(mark->data().toString().toStdString()).has_value());
    if (!findChild<QActionGroup*>("workspaces")->checkedAction()->isEnabled())
        action("annotate")->setChecked(true);
    if (!action("sync")->isEnabled())
        action("sync")->setChecked(false);
}

void Menus::addEditMenu()
{
    QMenu* menu = m_window->menuBar()->addMenu(tr("&Edit"));
    Document& document = m_session.document;
    QUndoStack& stack = document.undoStack();
    QAction* undo = add(menu, {"undo", tr("&Undo"), {"Ctrl+Z"}, "undo"}, [&] { stack.undo(); });
    QAction* redo = add(menu, {"redo", tr("&Redo"), {"Ctrl+Shift+Z", "Ctrl+Y"}, "redo"}, [&] { stack.redo(); });
    const auto follow = [undo, redo, &stack] {
        undo->setEnabled(stack.canUndo());
        redo->setEnabled(stack.canRedo());
        undo->setText(tr("&Undo %1").arg(withoutMnemonics(stack.undoText())));
        redo->setText(tr("&Redo %1").arg(withoutMnemonics(stack.redoText())));
    };
    connect(&stack, &QUndoStack::indexChanged, this, follow);
    follow();
    menu->addSeparator();
    add(
        menu, {"channels", tr("U&nits, Roles and Rate…")}, [&] { ChannelsDialog(document, m_window).exec(); },
        [&] { return !document.streams().empty(); });
    add(menu, {"rater", tr("Change R&ater…"), {}, "rater"}, [this] { askForRater(); });
}

void Menus::addMarkActions(QMenu* menu)
{
    std::erase_if(m_conditions, [this](const auto& condition) { return m_markActions.contains(condition.first); });
    qDeleteAll(std::exchange(m_markActions, {}));
    QAction* first = menu->actions().front();
    for (const LabelDefinition& label : m_session.document.vocabulary().labels) {
        const Entry entry{"mark " + toQt(label.name),
                          tr("Start or End: %1").arg(withoutMnemonics(toQt(label.title))),
                          {toQt(label.key)}};
        QAction* mark = add(
            menu, entry, [this, name = label.name] { m_session.marker.toggle(name); }, m_hasTrial);
        mark->setData(toQt(label.name));
        mark->setIcon(swatchIcon(labelColour(m_session.document.vocabulary(), label.name)));
        mark->setIconText(withoutMnemonics(toQt(label.name)));
        mark->setToolTip(asLiteral(QString("%1 (%2)").arg(toQt(label.title), toQt(label.key))));
        mark->setCheckable(true);
        mark->setAutoRepeat(false);
        m_markActions << mark;
    }
    menu->insertActions(first, m_markActions);
}

void Menus::addMarkMenu()
{
    QMenu* menu = m_window->menuBar()->addMenu(tr("&Mark"));
    Document& document = m_session.document;
    Marker& marker = m_session.marker;
    menu->addSeparator();
    addMarkActions(menu);
    connect(&document, &Document::vocabularyChanged, this, [this, menu] {
        m_session.marker.endAll();
        addMarkActions(menu);
    });
    add(
        menu, {"moveStart", tr("Move &Start to Playhead"), {"["}}, [&] { marker.moveSelectedStart(); },
        m_hasOwnSelection);
    add(
        menu, {"moveEnd", tr("Move &End to Playhead"), {"]"}}, [&] { marker.moveSelectedEnd(); }, m_hasOwnSelection);
    add(
        menu, {"split", tr("S&plit at Playhead"), {"S"}}, [&] { marker.splitAtPlayhead(); }, m_hasTrial);
    add(
        menu, {"join", tr("&Join with Next"), {"Shift+S"}}, [&] { joinWithNext(document, document.selection()->id); },
        [&] { return document.selectedOwnEvent() && nextToJoin(document, *document.selectedOwnEvent()); });
    add(
        menu, {"copy", tr("&Copy to My Marks"), {"C"}}, [&] { copyToOwn(document, EventRef(*document.selection())); },
        [this] { return m_hasSelection() && !m_hasOwnSelection(); });
    add(
        menu, {"delete", tr("&Delete"), {"Del", "Backspace"}}, [&] { removeEvent(document, document.selection()->id); },
        m_hasOwnSelection);
    menu->addSeparator();
    add(menu, {"escape", tr("C&ancel or Deselect"), {"Esc"}}, [&, this] {
        if (m_session.view.isPicking())
            m_session.view.setPicking(false);
        else if (!marker.cancelAll()) {
            document.select({});
            m_session.review.choose({});
        }
    });
}

void Menus::addPlayMenu()
{
    QMenu* menu = m_window->menuBar()->addMenu(tr("&Play"));
    Player& player = m_session.player;
    Marker& marker = m_session.marker;
    const auto changeSpeed = [&player](int steps) {
        player.changeSpeed(steps);
        player.play();
    };
    add(
        menu, {"play", tr("&Play or Pause"), {"Space", "Ctrl+Space"}}, [&] { player.togglePlaying(); }, m_hasTrial)
        ->setAutoRepeat(false);
    add(
        menu, {"playSelection", tr("Play the &Selection"), {"Shift+Space"}}, [&] { player.playSelection(); },
        m_hasSelection);
    add(
        menu, {"loop", tr("&Loop"), {"Ctrl+L"}, "loop"}, [&] { player.setLooping(!player.isLooping()); }, m_hasTrial)
        ->setCheckable(true);
    add(
        menu, {"slower", tr("Slower"), {"J"}}, [=] { changeSpeed(-1); }, m_hasTrial);
    add(
        menu, {"pause", tr("Pause"), {"K"}}, [&] { player.pause(); }, m_hasTrial);
    add(
        menu, {"faster", tr("Faster"), {"L"}}, [=] { changeSpeed(1); }, m_hasTrial);
    menu->addSeparator();
    add(
        menu, {"stepBack", tr("One Frame Back"), {"Left", "Ctrl+Left"}, "step-back"}, [&] { player.step(-1); },
        m_hasTrial);
    add(
        menu, {"stepForward", tr("One Frame On"), {"Right", "Ctrl+Right"}, "step-forward"}, [&] { player.step(1); },
        m_hasTrial);
    add(
        menu, {"secondBack", tr("One Second Back"), {"Shift+Left"}}, [&] { player.seek(player.timeS() - 1); },
        m_hasTrial);
    add(
        menu, {"secondForward", tr("One Second On"), {"Shift+Right"}}, [&] { player.seek(player.timeS() + 1); },
        m_hasTrial);
    add(
        menu, {"previousEvent", tr("Previous Event"), {"Alt+Left"}, "previous-event"},
        [&] { marker.goToNeighbour(-1); }, m_hasTrial);
    add(
        menu, {"nextEvent", tr("Next Event"), {"Alt+Right"}, "next-event"}, [&] { marker.goToNeighbour(1); },
        m_hasTrial);
    add(
        menu, {"start", tr("To the Start"), {"Home"}}, [&, this] { player.seek(m_session.document.span().startS); },
        m_hasTrial);
    add(
        menu, {"end", tr("To the End"), {"End"}}, [&, this] { player.seek(m_session.document.span().endS); },
        m_hasTrial);
}

void Menus::addViewMenu()
{
    QMenu* menu = m_window->menuBar()->addMenu(tr("&View"));
    auto* workspaces = new QActionGroup(this);
    workspaces->setObjectName("workspaces");
    workspaces->addAction(add(menu, {"annotate", tr("&Annotate"), {"Ctrl+1"}}, {}));
    workspaces->addAction(add(menu, {"explore", tr("E&xplore"), {"Ctrl+2"}}, {},
                              [this] { return !m_session.document.blinding().overlays; }));
    workspaces->addAction(add(menu, {"compare", tr("&Compare"), {"Ctrl+3"}}, {}, [this] { return mayCompare(); }));
    for (QAction* workspace : workspaces->actions())
        workspace->setCheckable(true);
    action("annotate")->setChecked(true);
    menu->addSeparator();
    TimeView& view = m_session.view;
    const auto zoom = [this, &view](double factor) {
        view.reveal({m_session.player.timeS(), m_session.player.timeS()});
        view.zoom(factor, m_session.player.timeS());
    };
    add(
        menu, {"zoomIn", tr("Zoom &In"), {"+", "=", "Ctrl++"}}, [=] { zoom(0.5); }, m_hasTrial);
    add(
        menu, {"zoomOut", tr("Zoom &Out"), {"-", "Ctrl+-"}}, [=] { zoom(2); }, m_hasTrial);
    add(
        menu, {"zoomEvent", tr("Zoom to &Event"), {"Z"}},
        [&, this] { view.zoomTo(m_session.document.selectedEvent()->time); }, m_hasSelection);
    add(
        menu, {"zoomAll", tr("&Whole Trial"), {"0", "Ctrl+0"}, "zoom-fit"},
        [&, this] { view.setRange(m_session.document.span()); }, m_hasTrial);
    menu->addSeparator();
    QAction* dark = add(menu, {"dark", tr("&Dark Theme")}, [] {
        preferences::setThemeName(theme().name == "dark" ? "light" : "dark");
        applyTheme(preferences::themeName());
    });
    dark->setCheckable(true);
    dark->setChecked(theme().name == "dark");
}

void Menus::addHelpMenu(Opener& opener)
{
    QMenu* menu = m_window->menuBar()->addMenu(tr("&Help"));
    add(menu, {"keys", tr("&Keys and Mouse"), {"F1"}}, [this] { showKeys(*m_window); });
    add(menu, {"demo", tr("Open the Simulated &Demo")}, [&] { opener.openDemo(); });
    add(menu, {"about", tr("&About FogScope")}, [this] { showAbout(*m_window); });
}

void Menus::askForRater()
{
    const QString name = QInputDialog::getText(m_window, tr("Rater"), tr("Your marks are saved under this name:"),
                                               QLineEdit::Normal, toQt(m_session.document.person()))
                             .simplified();
    if (name.isEmpty())
        return;
    if (name.compare(consensusRater, Qt::CaseInsensitive) == 0) {
        QMessageBox::information(m_window, tr("Rater"),
                                 tr("That name is kept for the raters' merged marks. Choose another."));
        return;
    }
    m_session.marker.endAll();
    preferences::setRater(name);
    m_session.document.setRater(name.toStdString());
}

} // namespace fogscope::ui
