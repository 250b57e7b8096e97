#pragma once

#include "core/io/dataset/selection_export.h"
#include "ui/session.h"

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

    SelectionDialog(Session& session, For purpose, QWidget* parent);

    Cohort cohort() const;
    /// The name of the trial, the subject or the study.
    QString title() const;
    /// For a report. Empty for the consensus or, without one, one rater.
    std::string rater() const;
    /// For a dataset.
    ExportChoices choices() const;

private:
    Session& m_session;
    QComboBox* m_scope;
    QComboBox* m_rater = nullptr;
    QListWidget* m_raters = nullptr;
    QListWidget* m_methods = nullptr;
    QDoubleSpinBox* m_rate = nullptr;
    QCheckBox* m_anonymous = nullptr;
};

} // namespace fogscope::ui
