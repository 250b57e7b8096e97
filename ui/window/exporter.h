#pragma once

#include "ui/session.h"
#include "ui/window/notice_bar.h"

namespace fogscope::ui {

/// Exports the open trial in the background.
class Exporter : public QObject {
    Q_OBJECT

public:
    Exporter(Session& session, NoticeBar& notices, QWidget* window);

    /// Every rater's events, and the overlays that are on, computed afresh with their present parameters.
    void askAndExportDataset();
    void askAndExportEvents();
    void askAndExportElan();

    bool isBusy() const;

private:
    QString askForFile(const QString& title, const QString& filter, const QString& ending);
    void run(const QString& path, const QString& done, std::function<void(const Progress&)> write);

    Session& m_session;
    NoticeBar& m_notices;
    QWidget* m_window;
};

} // namespace fogscope::ui
