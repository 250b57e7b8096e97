#include "ui/common/theme.h"
#include "ui/state/camera_edits.h"
#include "ui/window/menus.h"

#include <QMainWindow>
#include <QMenuBar>

namespace fogscope::ui {

// The entries with no work here are connected by the video panel.
void Menus::addVideoMenu()
{
    QMenu* menu = m_window->menuBar()->addMenu(tr("Vide&o"));
    Document& document = m_session.document;
    const Condition hasVideo = [&] { return document.video() != nullptr; };
    const Condition hasSeveral = [&] { return document.trial().videos.size() > 1; };
    add(menu, {"sync", tr("&Sync"), {"Ctrl+Shift+S"}, "sync"}, {}, hasVideo)->setCheckable(true);
    add(menu, {"autoSync", tr("&Find the Sync"), {"Ctrl+Shift+A"}}, {}, hasVideo);
    menu->addSeparator();
    add(menu, {"addCamera", tr("&Add Camera…"), {}, "video"}, {},
        [&] { return document.isOpen() && document.trial().videos.size() < maxCameras; });
    add(menu, {"removeCamera", tr("Remo&ve Camera")}, {},
        [&] { return document.video() && document.trial().sources().size() > 1; });
    add(
        menu, {"nextCamera", tr("&Next Camera"), {"Ctrl+Shift+C"}},
        [&] { document.setCamera((document.camera() + 1) % document.trial().videos.size()); }, hasSeveral);
    add(menu, {"oneCamera", tr("Show &One Camera"), {"Ctrl+Shift+F"}}, {}, hasSeveral)->setCheckable(true);
    menu->addSeparator();
    add(
        menu, {"rotateRight", tr("Rotate &Right"), {"Ctrl+]"}}, [&] { rotatePicture(document, 1); }, hasVideo);
    add(
        menu, {"rotateLeft", tr("Rotate &Left"), {"Ctrl+["}}, [&] { rotatePicture(document, -1); }, hasVideo);
    add(
        menu, {"flip", tr("Fl&ip Left to Right"), {"Ctrl+Shift+H"}}, [&] { flipPicture(document); }, hasVideo);
    menu->addSeparator();
    Speaker& speaker = m_session.speaker;
    QAction* mute = add(
        menu, {"mute", tr("&Mute"), {"Ctrl+M"}, "sound"}, [&] { speaker.setMuted(!speaker.isMuted()); }, hasVideo);
    mute->setCheckable(true);
    connect(mute, &QAction::toggled, this, [mute](bool muted) { mute->setIcon(themedIcon(muted ? "mute" : "sound")); });
}

} // namespace fogscope::ui
