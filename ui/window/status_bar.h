#pragma once

#include "ui/state/session.h"

#include <QStatusBar>

class QLabel;
class QProgressBar;
class QToolButton;

namespace fogscope::ui {

/// The freezes and the percentage of time frozen, the job in hand with its cancel button, and whether all is saved.
class StatusBar : public QStatusBar {
    Q_OBJECT

public:
    explicit StatusBar(Session& session, QWidget* parent = nullptr);

private:
    void showFreezes();
    void showJob();
    void showSaving();

    Session& m_session;
    QLabel* m_freezes;
    QLabel* m_jobTitle;
    QProgressBar* m_progress;
    QToolButton* m_cancel;
    QLabel* m_saving;
    QTimer m_poll;
    QString m_jobKey;
};

} // namespace fogscope::ui
