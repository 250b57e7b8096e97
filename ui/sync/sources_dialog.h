#pragma once

#include "ui/state/source_links.h"

#include <QDialog>

class QLabel;
class QPushButton;
class QTreeWidget;

namespace fogscope::ui {

/// Lists the trial's files with their state, and relinks those that have moved or changed. On opening, it looks for
/// them near the trial.
class SourcesDialog : public QDialog {
    Q_OBJECT

public:
    SourcesDialog(Document& document, SourceLinks& links, QWidget* parent = nullptr);

private:
    const Source* chosen() const;
    const RecordingSource* chosenRecording() const;
    /// The folder that holds the trial's own.
    std::filesystem::path nearTheTrial() const;
    void list();
    void refreshButtons();
    void locate();
    void askHowToRead();
    void askAndSearch();

    Document& m_document;
    SourceLinks& m_links;
    QTreeWidget* m_list;
    QPushButton* m_locate;
    QPushButton* m_accept;
    QPushButton* m_search;
    QPushButton* m_howToRead;
    QLabel* m_unsettled;
    QLabel* m_outcome;
};

} // namespace fogscope::ui
