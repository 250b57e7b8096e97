#include "ui/common/preferences.h"
#include "ui/state/qt_text.h"
#include "ui/window/menus.h"

#include <QDir>
#include <QMainWindow>
#include <QMenuBar>

namespace fogscope::ui {

void Menus::addFileMenu(Opener& opener, Exporter& exporter)
{
    QMenu* menu = m_window->menuBar()->addMenu(tr("&File"));
    add(menu, {"open", tr("&Open…"), {"Ctrl+O"}, "open"}, [&] { opener.askAndOpen(); });
    add(menu, {"import", tr("&Import with Preview…"), {"Ctrl+I"}}, [&] { opener.askAndImport(); });
    add(menu, {"openTrial", tr("Open &Trial Folder…"), {"Ctrl+Shift+O"}}, [&] { opener.askAndOpenTrial(); });
    QMenu* recent = menu->addMenu(tr("Open &Recent"));
    recent->setObjectName("recent");
    connect(recent, &QMenu::aboutToShow, this, [recent, &opener] {
        recent->clear();
        for (const QStringList& paths : preferences::recent()) {
            const QFileInfo first(paths.front());
            recent->addAction(withoutMnemonics(tr("%1 – %2").arg(first.fileName(), first.dir().dirName())),
                              [&opener, paths] { opener.open(paths); });
        }
        recent->addSeparator();
        recent->addAction(tr("Clear This List"), preferences::clearRecent)
            ->setEnabled(!preferences::recent().isEmpty());
    });
    menu->addSeparator();
    add(
        menu, {"video", {}, {}, "video"}, [&] { opener.askAndSetVideo(); }, m_hasTrial);
    add(
        menu, {"addRecording", tr("&Add Recording or ELAN File…")}, [&] { opener.askAndAddRecording(); }, m_hasTrial);
    // The names of files and folders may give the conditions away.
    add(menu, {"sources", tr("Re&link Sources…")}, {},
        [this] { return m_hasTrial() && !m_session.document.blinding().conditions; });
    menu->addSeparator();
    add(
        menu, {"exportDataset", tr("&Export Dataset (HDF5)…"), {"Ctrl+E"}, "export"},
        [&] { exporter.askAndExportDataset(); }, m_hasTrial)
        ->setIconText(tr("Export"));
    add(
        menu, {"exportEvents", tr("Export Events (&CSV)…"), {"Ctrl+Shift+E"}}, [&] { exporter.askAndExportEvents(); },
        m_hasTrial);
    add(
        menu, {"exportElan", tr("Export for ELA&N…")}, [&] { exporter.askAndExportElan(); }, m_hasTrial);
    add(
        menu, {"saveFigure", tr("Save Timeline as &Figure…")}, [this] { m_session.player.pause(); }, m_hasTrial);
    menu->addSeparator();
    add(menu, {"quit", tr("&Quit"), {"Ctrl+Q"}}, [this] { m_window->close(); });
}

} // namespace fogscope::ui
