#pragma once

class QStyle;

namespace fogscope::ui {

/// Qt's Fusion style, with check boxes and menus that can be seen in the dark theme. The application takes it over.
QStyle* makeStyle();

} // namespace fogscope::ui
