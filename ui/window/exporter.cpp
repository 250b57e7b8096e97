#include "ui/window/exporter.h"

#include "core/base/platform.h"
#include "ui/common/file_dialogs.h"
#include "ui/state/qt_text.h"

#include <QDir>

namespace fogscope::ui {

Exporter::Exporter(Session& session, NoticeBar& notices, QWidget* window)
    : m_session(session), m_writer(session.jobs, notices), m_window(window)
{
}

QString Exporter::askForFile(const QString& title, const QString& filter, const QString& ending)
{
    m_session.player.pause();
    const Document& document = m_session.document;
    const auto beside =
        (document.folder().empty() ? document.trial().sources().front()->path : document.folder()).parent_path();
    const QDir folder =
        platform::isWritableFolder(beside) && !document.trial().simulated ? pathText(beside) : QDir::homePath();
    return askForOutputFile(m_window, title, filter, folder.filePath(toQt(m_session.study.trialName()) + ending));
}

void Exporter::askAndExportDataset()
{
    const QString path = askForFile(tr("Export the labelled dataset"), tr("HDF5 dataset (*.h5)"), ".h5");
    if (path.isEmpty())
        return;
    ExportRequest request{m_session.study.query({}), toPath(path)};
    for (const Overlay& overlay : m_session.overlays.all()) {
        if (overlay.result || overlay.isRunning)
            request.methods.push_back(m_session.study.methodChoice(overlay, {}));
    }
    m_writer.write(path, tr("The dataset is in %1.").arg(path),
                   [catalog = m_session.catalog, request](const Monitor& monitor) {
                       return exportDataset(catalog, request, monitor).warnings;
                   });
}

void Exporter::askAndExportEvents()
{
    writeEvents(askForFile(tr("Export the events"), tr("CSV table (*.csv)"), "_events.csv"), EventFormat::Table);
}

void Exporter::askAndExportElan()
{
    writeEvents(askForFile(tr("Export the events for ELAN"), tr("ELAN document (*.eaf)"), ".eaf"), EventFormat::Elan);
}

void Exporter::writeEvents(const QString& path, EventFormat format)
{
    if (path.isEmpty())
        return;
    m_writer.write(
        path, tr("The events are in %1.").arg(path),
        [catalog = m_session.catalog, request = ExportRequest{m_session.study.query({}), toPath(path)},
         format](const Monitor& monitor) { return exportEvents(catalog, request, format, monitor).warnings; });
}

} // namespace fogscope::ui
