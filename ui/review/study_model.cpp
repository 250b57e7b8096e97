#include "ui/review/study_model.h"

#include "core/io/model_file.h"
#include "core/methods/suggest/method.h"
#include "ui/qt_text.h"

namespace fogscope::ui {

StudyModel::StudyModel(Document& document, OverlaySet& overlays, StudyState& study, QObject* parent)
    : QObject(parent), m_document(document), m_overlays(overlays), m_study(study)
{
    connect(&study, &StudyState::changed, this, &StudyModel::follow);
    connect(&document, &Document::opened, this, &StudyModel::follow);
}

void StudyModel::adopt(const std::filesystem::path& studyFolder, const suggest::Model* model)
{
    adoptModel(studyFolder, model);
    // Some disks keep times too coarsely to tell the new file from the old.
    m_written = {};
    follow();
}

void StudyModel::follow()
{
    std::filesystem::path file;
    if (m_study.isOpen() && (m_study.current() || !m_document.isOpen()))
        file = adoptedModelFile(m_study.study().folder);
    std::error_code error;
    const auto written = std::filesystem::last_write_time(file, error);
    if (error)
        file.clear();
    if (file == m_file && (file.empty() || written == m_written))
        return;
    m_file = file;
    m_written = written;
    m_fault.clear();
    std::shared_ptr<const suggest::Model> model;
    try {
        model = file.empty() ? nullptr : readModel(file);
    } catch (const Error& failure) {
        m_fault = tr("The shipped model stands in for the study's. %1").arg(toQt(failure.what()));
    }
    m_overlays.replaceMethod(suggestMethod(model));
}

} // namespace fogscope::ui
