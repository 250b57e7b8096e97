#pragma once

#include "ui/state/document.h"
#include "ui/state/study_state.h"
#include <QWidget>

class QCheckBox;
class QLabel;
class QLineEdit;
class QTreeWidget;

namespace fogscope::ui {

/// The study's subjects and trials, with each rater's progress and the conditions. The trials that are both ticked and
/// let through by the filter are the chosen ones.
class StudyPanel : public QWidget {
    Q_OBJECT

public:
    StudyPanel(Document& document, StudyState& study, QWidget* parent = nullptr);

signals:
    void trialWanted(const QString& folder);

private:
    void fill();
    void filter();

    StudyState& m_study;
    const Document& m_document;
    QLineEdit* m_filter;
    QCheckBox* m_unfinished;
    QTreeWidget* m_tree;
    QLabel* m_summary;
    /// By the trial's folder.
    std::set<QString> m_unticked;
    QTimer m_soon;
};

} // namespace fogscope::ui
