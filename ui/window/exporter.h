#pragma once

#include "core/workflows/export_trials.h"
#include "ui/common/file_writer.h"
#include "ui/state/session.h"

namespace fogscope::ui {

/// The File menu's exports of the open trial.
class Exporter : public QObject {
    Q_OBJECT

public:
    Exporter(Session& session, NoticeBar& notices, QWidget* window);

    /// With the results of the overlays that are on.
    void askAndExportDataset();
    void askAndExportEvents();
    void askAndExportElan();
    bool isBusy() const { return m_writer.isBusy(); }

private:
    QString askForFile(const QString& title, const QString& filter, const QString& ending);
    void writeEvents(const QString& path, EventFormat format);

    Session& m_session;
    FileWriter m_writer;
    QWidget* m_window;
};

} // namespace fogscope::ui
