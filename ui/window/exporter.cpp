#include "ui/window/exporter.h"

#include "core/io/csv_output.h"
#include "core/io/dataset/dataset_writer.h"
#include "core/io/elan/eaf_writer.h"
#include "core/io/platform.h"
#include "core/io/result_files.h"
#include "ui/file_dialogs.h"
#include "ui/qt_text.h"

#include <QDir>

namespace fogscope::ui {
namespace {

std::vector<AnnotationSet> setsToExport(const Document& document)
{
    std::vector<AnnotationSet> sets = document.annotations();
    if (!hasRated(sets.front()))
        sets.erase(sets.begin());
    return sets;
}

} // namespace

Exporter::Exporter(Session& session, NoticeBar& notices, QWidget* window)
    : m_session(session), m_notices(notices), m_window(window)
{
}

bool Exporter::isBusy() const
{
    return std::ranges::any_of(m_session.jobs.running(), [](const auto& job) { return job.key.startsWith("export"); });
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

void Exporter::run(const QString& path, const QString& done, std::function<void(const Progress&)> write)
{
    m_session.jobs.start(
        "export " + path, tr("Exporting %1").arg(QFileInfo(path).fileName()), this,
        [write = std::move(write)](const Progress& progress) {
            write(progress);
            return true;
        },
        [this, done](bool) { m_notices.post(NoticeBar::Level::Info, {done}); },
        [this](const std::exception_ptr& failure) { m_notices.postFailure(failure); });
}

void Exporter::askAndExportDataset()
{
    const QString path = askForFile(tr("Export the labelled dataset"), tr("HDF5 dataset (*.h5)"), ".h5");
    if (path.isEmpty())
        return;
    std::vector<Overlay> overlays = m_session.overlays.all();
    std::erase_if(overlays, [](const Overlay& overlay) { return !overlay.result && !overlay.isRunning; });
    const std::vector<AnnotationSet> sets = setsToExport(m_session.document);
    QString done = tr("The dataset is in %1.").arg(path);
    if (decidingSets(sets).size() > 1)
        done += ' ' + tr("Its labels join the marks of %1 raters; each one's own are beside them.").arg(sets.size());

    run(path, done,
        [file = toPath(path), trial = m_session.document.trial(), input = m_session.overlays.input(), sets,
         overlays](const Progress& progress) {
            const std::size_t steps = overlays.size() + 1;
            std::vector<Result> results;
            results.reserve(overlays.size());
            for (const Overlay& overlay : overlays)
                results.push_back(
                    runMethod(*overlay.method, input, overlay.parameters, progress.step(results.size(), steps)));
            DatasetWriter writer(file);
            writer.add(trial, sets, results, progress.step(steps - 1, steps));
            writer.commit();
        });
}

void Exporter::askAndExportEvents()
{
    const QString path = askForFile(tr("Export the events"), tr("CSV table (*.csv)"), "_events.csv");
    if (path.isEmpty())
        return;
    run(path, tr("The events are in %1.").arg(path),
        [file = toPath(path), trial = m_session.document.trial(),
         sets = setsToExport(m_session.document)](const Progress& progress) {
            refuseSourceAsOutput(trial, file);
            const std::string csv = toCsv(annotationTable(sets));
            progress.check();
            replaceFile(file, csv);
        });
}

void Exporter::askAndExportElan()
{
    const QString path = askForFile(tr("Export the events for ELAN"), tr("ELAN document (*.eaf)"), ".eaf");
    if (path.isEmpty())
        return;
    m_session.jobs.start(
        "export " + path, tr("Exporting %1").arg(QFileInfo(path).fileName()), this,
        [file = toPath(path), trial = m_session.document.trial(),
         sets = setsToExport(m_session.document)](const Progress& /*progress*/) {
            refuseSourceAsOutput(trial, file);
            return elan::writeEaf(trial, sets, file);
        },
        [this, path](const std::vector<std::string>& warnings) {
            QStringList lines;
            for (const std::string& warning : warnings)
                lines << coreText(warning);
            m_notices.post(warnings.empty() ? NoticeBar::Level::Info : NoticeBar::Level::Warning,
                           lines << tr("The events are in %1.").arg(path));
        },
        [this](const std::exception_ptr& failure) { m_notices.postFailure(failure); });
}

} // namespace fogscope::ui
