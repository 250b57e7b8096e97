#pragma once

#include "core/store/import_choices.h"
#include "ui/state/session.h"
#include "ui/window/save_error_handler.h"

namespace fogscope::ui {

/// Opens trials in the background, and asks the user what a reader must be told. A failure leaves the open trial as it
/// is.
class Opener : public QObject {
    Q_OBJECT

public:
    Opener(Session& session, SaveErrorHandler& saveErrors, NoticeBar& notices, QWidget* window);

    /// Opens files as one trial. If a stored trial already draws on them, that is opened, with its marks.
    void open(const QStringList& paths, const Answers& answers = {});
    /// A video completes a trial that has none, and a recording one that has only a video. Anything else is opened.
    void openDropped(const QStringList& paths);
    /// Simulates the demo the first time.
    void openDemo();

    void askAndOpen();
    /// Shows each recording that is chosen before it is opened, for the user to say how to read it.
    void askAndImport();
    void askAndOpenTrial();
    void askAndSetVideo();
    void askAndAddRecording();

signals:
    /// What was to be opened is a study, or a folder of several takes.
    void studyWanted(const QString& folder);

private:
    using Choices = std::map<std::filesystem::path, ImportChoice>;

    void openWith(const QStringList& paths, const Choices& choices);
    void add(const QStringList& paths, const Choices& choices = {});
    /// Returns false if the user cancelled.
    bool askHowToRead(const std::filesystem::path& file, Choices& choices);
    /// Returns false if the user chose to stay with the open trial, or it has to be read again.
    bool install(OpenedTrial opened, const QStringList& paths);
    /// Shows a failure or, if it is a question, asks it and calls `retry` with the answer added.
    void answerOrReport(const std::exception_ptr& failure, Choices choices,
                        const std::function<void(const Choices&)>& retry);
    QString startFolder() const;
    QString recordingPatterns() const;

    Session& m_session;
    SaveErrorHandler& m_saveErrors;
    NoticeBar& m_notices;
    QWidget* m_window;
    /// Shown again with the first trial, whose own warnings would replace them.
    std::vector<std::string> m_pluginWarnings;
};

} // namespace fogscope::ui
