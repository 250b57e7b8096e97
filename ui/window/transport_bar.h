#pragma once

#include "ui/window/menus.h"

#include <QToolBar>

namespace fogscope::ui {

/// The controls under the video, with the speed, the time and the frame.
class TransportBar : public QToolBar {
    Q_OBJECT

public:
    TransportBar(Session& session, const Menus& menus, QWidget* parent = nullptr);
};

} // namespace fogscope::ui
