#include "ui/state/adopted_models.h"

#include "core/store/adopted_model.h"
#include "ui/state/qt_text.h"

namespace fogscope::ui {

AdoptedModels::AdoptedModels(const Catalog& catalog, Document& document, OverlaySet& overlays, StudyState& study,
                             QObject* parent)
    : QObject(parent), m_catalog(catalog), m_document(document), m_overlays(overlays), m_study(study)
{
    connect(&study, &StudyState::changed, this, &AdoptedModels::follow);
    connect(&document, &Document::opened, this, &AdoptedModels::follow);
}

bool AdoptedModels::isAdopted(const std::string& method) const
{
    return m_adopted.contains(method) && !m_adopted.at(method).file.empty();
}

QString AdoptedModels::fault(const std::string& method) const
{
    return m_adopted.contains(method) ? m_adopted.at(method).fault : QString();
}

void AdoptedModels::adopt(const std::filesystem::path& studyFolder, const std::string& method,
                          const std::optional<std::string>& contents)
{
    storeAdoptedModel(studyFolder, method, contents);
    // Some disks keep times too coarsely to tell the new file from the old.
    m_adopted[method].written = {};
    follow();
}

void AdoptedModels::follow()
{
    const bool applies = m_study.isOpen() && (m_study.current() || !m_document.isOpen());
    for (const auto& method : m_catalog.methods) {
        if (method->info().takesModel)
            followMethod(method->info().name, applies ? m_study.study().folder : std::filesystem::path());
    }
}

void AdoptedModels::followMethod(const std::string& method, const std::filesystem::path& studyFolder)
{
    Adopted now{studyFolder.empty() ? studyFolder : adoptedModelFile(studyFolder, method)};
    std::error_code error;
    now.written = std::filesystem::last_write_time(now.file, error);
    if (error)
        now.file.clear();
    Adopted& known = m_adopted[method];
    if (now.file == known.file && (now.file.empty() || now.written == known.written))
        return;
    WarningLog log({});
    const MethodSetup setup = setUpMethod(m_catalog, {.folder = studyFolder}, {method}, log);
    now.fault = log.all().empty() ? QString() : coreText(log.all().front());
    known = std::move(now);
    m_overlays.replaceMethod(setup.method);
}

} // namespace fogscope::ui
