#pragma once

#include "ui/state/marker.h"
#include "ui/state/overlay_set.h"
#include "ui/state/study_state.h"
#include <QDialog>

class QCheckBox;
class QComboBox;
class QDoubleSpinBox;
class QLabel;
class QLineEdit;
class QTableWidget;

namespace fogscope::ui {

class VocabularyEditor;

/// Edits the open study, and saves it when accepted.
class StudySettingsDialog : public QDialog {
    Q_OBJECT

public:
    StudySettingsDialog(Marker& marker, OverlaySet& overlays, StudyState& study, QWidget* window);

    void accept() override;

private:
    QWidget* makeRatingPage();
    QWidget* makeTrialsPage();
    QWidget* makeMethodsPage();
    void fillTrials();
    void readTrials();

    Marker& m_marker;
    OverlaySet& m_overlays;
    StudyState& m_study;
    std::string m_stamp = m_study.stamp();
    Study m_edited;
    QLineEdit* m_name = nullptr;
    std::vector<std::pair<QCheckBox*, bool Blinding::*>> m_hides;
    QLineEdit* m_adjudicators = nullptr;
    QLineEdit* m_unblinded = nullptr;
    QDoubleSpinBox* m_tolerance = nullptr;
    QComboBox* m_short = nullptr;
    QLineEdit* m_fields = nullptr;
    /// Null while the conditions are hidden.
    QTableWidget* m_trials = nullptr;
    VocabularyEditor* m_vocabulary;
    QLabel* m_fault;
};

} // namespace fogscope::ui
