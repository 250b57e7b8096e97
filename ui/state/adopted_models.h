#pragma once

#include "ui/state/study_state.h"

namespace fogscope::ui {

/// Gives each overlay that takes a model the one that the open trial's study has adopted, and otherwise its own.
class AdoptedModels : public QObject {
    Q_OBJECT

public:
    AdoptedModels(const Catalog& catalog, Document& document, OverlaySet& overlays, StudyState& study,
                  QObject* parent = nullptr);

    /// Whether the study has a model of its own for a method, usable or not.
    bool isAdopted(const std::string& method) const;
    /// Why that model is not in use.
    QString fault(const std::string& method) const;
    /// With no contents, the study goes back to the method's own model. Throws Error.
    void adopt(const std::filesystem::path& studyFolder, const std::string& method,
               const std::optional<std::string>& contents);

private:
    struct Adopted {
        std::filesystem::path file;
        std::filesystem::file_time_type written;
        QString fault;
    };

    void follow();
    void followMethod(const std::string& method, const std::filesystem::path& studyFolder);

    const Catalog& m_catalog;
    Document& m_document;
    OverlaySet& m_overlays;
    StudyState& m_study;
    std::map<std::string, Adopted> m_adopted;
};

} // namespace fogscope::ui
