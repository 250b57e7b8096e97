#include "ui/window/transport_bar.h"

#include "ui/state/qt_text.h"

#include <QComboBox>
#include <QLabel>
#include <QToolButton>

namespace fogscope::ui {

TransportBar::TransportBar(Session& session, const Menus& menus, QWidget* parent) : QToolBar(parent)
{
    Player& player = session.player;
    setIconSize({18, 18});
    for (const char* name : {"previousEvent", "stepBack", "play", "stepForward", "nextEvent", "loop"})
        addAction(menus.action(name));
    for (const char* name : {"stepBack", "stepForward"})
        static_cast<QToolButton*>(widgetForAction(menus.action(name)))->setAutoRepeat(true);

    auto* speed = new QComboBox;
    speed->setObjectName("speed");
    speed->setAccessibleName(tr("Speed"));
    speed->setToolTip(tr("Speed (J and L)"));
    speed->setFocusPolicy(Qt::NoFocus);
    for (const double factor : Player::speeds)
        speed->addItem(tr("%1×").arg(factor), factor);
    addWidget(speed);

    auto* position = new QLabel;
    position->setObjectName("position");
    position->setContentsMargins(10, 0, 4, 0);
    position->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    const auto keepRoom = [position, &session] {
        const char* longest = session.document.video() ? "00:00.000   frame 000000" : "000:00.000";
        position->setMinimumWidth(position->fontMetrics().horizontalAdvance(longest) + 14);
    };
    connect(&session.document, &Document::sourcesChanged, position, keepRoom);
    keepRoom();
    addWidget(position);
    addAction(menus.action("mute"));
    addAction(menus.action("sync"));
    static_cast<QToolButton*>(widgetForAction(menus.action("sync")))->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);

    const auto showSpeed = [speed, &player] { speed->setCurrentIndex(speed->findData(player.speed())); };
    connect(speed, &QComboBox::activated, this, [speed, &player] { player.setSpeed(speed->currentData().toDouble()); });
    connect(&player, &Player::stateChanged, this, showSpeed);
    connect(&player, &Player::timeChanged, this, [position, &player] {
        const auto frame = player.frame();
        position->setText(clockText(player.timeS()) + (frame ? "   " + tr("frame %1").arg(*frame) : QString()));
    });
    showSpeed();
}

} // namespace fogscope::ui
