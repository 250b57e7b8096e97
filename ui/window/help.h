#pragma once

class QMainWindow;

namespace fogscope::ui {

/// Lists the keys, as the menus have them, and what the mouse does.
void showKeys(QMainWindow& window);
void showAbout(QMainWindow& window);

} // namespace fogscope::ui
