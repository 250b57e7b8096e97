#pragma once

#include "ui/state/source_links.h"
#include "ui/window/menus.h"

#include <QWidget>

namespace fogscope::ui {

/// The cameras with the transport and sync bars under them, and the actions on the trial's files that need a dialog.
class VideoPanel : public QWidget {
    Q_OBJECT

public:
    VideoPanel(Session& session, const Menus& menus, NoticeBar& notices, QWidget* parent = nullptr);

private:
    void askAndAddCameras();
    /// Runs an edit that may be refused, and says why if it is.
    void attempt(const std::function<void()>& edit);
    void offerRelinking(const QStringList& lines);
    void showSources();

    Session& m_session;
    const Menus& m_menus;
    NoticeBar& m_notices;
    SourceLinks m_links;
};

} // namespace fogscope::ui
