#pragma once

#include "core/workflows/export_trials.h"
#include "ui/state/study_state.h"
#include <QDialog>

class QCheckBox;
class QComboBox;
class QDoubleSpinBox;
class QListWidget;

namespace fogscope::ui {

/// Asks which trials a report or a dataset is of, and what goes into it.
class SelectionDialog : public QDialog {
    Q_OBJECT

public:
    enum class For { Report, Dataset };

    SelectionDialog(const OverlaySet& overlays, const StudyState& study, For purpose, QWidget* parent);

    TrialQuery query() const;
    /// The name of the trial, the subject or the study.
    QString title() const;
    /// For a report. Empty for the consensus or, without one, one rater.
    std::string rater() const;
    /// For a dataset.
    ExportRequest exportRequest() const;

private:
    const OverlaySet& m_overlays;
    const StudyState& m_study;
    QComboBox* m_scope;
    QComboBox* m_rater = nullptr;
    QListWidget* m_raters = nullptr;
    QListWidget* m_methods = nullptr;
    QDoubleSpinBox* m_rate = nullptr;
    QCheckBox* m_anonymous = nullptr;
};

} // namespace fogscope::ui
