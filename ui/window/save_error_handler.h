#pragma once

#include "ui/common/notice_bar.h"
#include "ui/state/session.h"

namespace fogscope::ui {

/// The user's side of saving: it asks where to keep a trial whose folder is read-only, says when an edit could not be
/// saved, and keeps such edits from being left behind unseen.
class SaveErrorHandler : public QObject {
    Q_OBJECT

public:
    SaveErrorHandler(Session& session, NoticeBar& notices, QWidget* window);

    /// Lists the trial that is about to be opened among the recent ones.
    void noteOpened(const QStringList& paths);
    /// Ends any started events, and returns whether all is saved or the user has chosen to lose it.
    bool mayLeaveTrial();

private:
    void askAndSaveElsewhere();
    void reportFailure(const QString& cause, bool needsFolder);
    void noteSaved();
    void rememberFolder();

    Session& m_session;
    NoticeBar& m_notices;
    QWidget* m_window;
    QStringList m_recentEntry;
    QString m_failure;
    bool m_hasAsked = false;
};

} // namespace fogscope::ui
