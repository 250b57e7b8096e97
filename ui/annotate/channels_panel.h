#pragma once

#include "ui/session.h"

#include <QWidget>

class QListWidget;

namespace fogscope::ui {

/// Chooses which signals have a lane, and leads to the dialog that corrects them.
class ChannelsPanel : public QWidget {
    Q_OBJECT

public:
    explicit ChannelsPanel(Session& session, QWidget* parent = nullptr);

private:
    void refresh();

    Session& m_session;
    QListWidget* m_list;
};

} // namespace fogscope::ui
