#pragma once

#include "core/store/import_choices.h"
#include "ui/state/job_runner.h"

#include <QDialog>

class QCheckBox;
class QLabel;
class QPlainTextEdit;
class QPushButton;
class QTableWidget;
class QVBoxLayout;

namespace fogscope::ui {

class ChannelTable;
class Plot;
class SettingsForm;

/// Shows a file as it is written and as it is read, while the user says how to read it. It reads in the background,
/// again after each change.
class ImportDialog : public QDialog {
    Q_OBJECT

public:
    /// If `choice` says nothing, it starts from what is remembered for files like this one.
    ImportDialog(Readers readers, std::filesystem::path file, ImportChoice choice, QWidget* parent = nullptr);

    ImportChoice choice() const;
    bool isReading() const { return !m_jobs.isIdle(); }

    /// Remembers the choice, if the user wants that.
    void accept() override;

private:
    struct Attempt;

    static Attempt attempt(const Readers& readers, const std::filesystem::path& file, const ReadOptions& options,
                           const Progress& progress);
    void layOut();
    void recall();
    void readAgain();
    void showAttempt(Attempt attempt);
    void takeChannels();
    /// The recording with the user's corrections. `warnings` is brought up to date with them.
    RecordingSource source(std::vector<std::string>& warnings) const;
    /// With the user's units and roles.
    std::vector<Stream> streams() const;
    void showQuestion(const Question& question);
    /// Or else what was read.
    void showOpenQuestion();
    void showSelected();
    void showRemarks();
    void setStatus(const QString& text, bool isProblem);

    Readers m_readers;
    std::filesystem::path m_file;
    std::map<std::string, ChannelCorrection> m_corrections;
    std::string m_likeness;
    Recording m_recording;
    bool m_hasPointed = false;

    SettingsForm* m_form;
    QTableWidget* m_rows;
    ChannelTable* m_channels;
    Plot* m_plot;
    QLabel* m_status;
    QPlainTextEdit* m_remarks;
    QCheckBox* m_remember;
    QPushButton* m_open = nullptr;
    QVBoxLayout* m_layout = nullptr;
    JobRunner m_jobs;
};

} // namespace fogscope::ui
