#pragma once

#include "ui/review/trainer_registry.h"

#include <QDialog>

class QLabel;
class QPushButton;

namespace fogscope::suggest {
struct TrainedModel;
}

namespace fogscope::ui {

class TableView;

/// Teaches the shipped model a study's finished trials in the background, shows the scores before and after, and lets
/// the user adopt the result. Closing it cancels the work.
class LearnDialog : public QDialog {
    Q_OBJECT

public:
    /// It learns from the ticked trials of the open study.
    explicit LearnDialog(const TrainerContext& context, QWidget* parent = nullptr);

    void done(int result) override;

private:
    void showScores(const std::vector<std::string>& warnings);
    void adopt();

    TrainerContext m_context;
    std::filesystem::path m_keepIn;
    std::shared_ptr<const suggest::TrainedModel> m_trained;
    QLabel* m_verdict;
    TableView* m_scores;
    QLabel* m_notes;
    QPushButton* m_adopt;
    QPushButton* m_close;
};

} // namespace fogscope::ui
