#pragma once

#include "ui/study/study_state.h"

namespace fogscope::suggest {
struct Model;
}

namespace fogscope::ui {

/// Gives the overlay `suggest` the model that the open trial's study has adopted, and else the shipped one.
class StudyModel : public QObject {
    Q_OBJECT

public:
    StudyModel(Document& document, OverlaySet& overlays, StudyState& study, QObject* parent = nullptr);

    /// Whether the study has a model of its own, usable or not.
    bool isAdopted() const { return !m_file.empty(); }
    /// Why that model is not in use.
    const QString& fault() const { return m_fault; }
    /// With none, the study goes back to the shipped model. Throws Error.
    void adopt(const std::filesystem::path& studyFolder, const suggest::Model* model);

private:
    void follow();

    Document& m_document;
    OverlaySet& m_overlays;
    StudyState& m_study;
    std::filesystem::path m_file;
    std::filesystem::file_time_type m_written;
    QString m_fault;
};

} // namespace fogscope::ui
