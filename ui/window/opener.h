#pragma once

#include "ui/session.h"
#include "ui/window/keeping.h"

namespace fogscope::ui {

/// Opens trials in the background, and asks the user what a reader must be told. A failure leaves the open trial as it
/// is.
class Opener : public QObject {
    Q_OBJECT

public:
    Opener(Session& session, Keeping& keeping, NoticeBar& notices, QWidget* window);

    /// Opens files as one trial. If a stored trial already draws on them, that is opened, with its marks.
    void open(const QStringList& paths, const Answers& answers = {});
    /// A video completes a trial that has none, and a recording one that has only a video. Anything else is opened.
    void openDropped(const QStringList& paths);
    /// Simulates the demo the first time.
    void openDemo();

    void askAndOpen();
    void askAndOpenTrial();
    void askAndSetVideo();
    void askAndAddRecording();

signals:
    /// What was to be opened is a study, or a folder of several takes.
    void studyWanted(const QString& folder);

private:
    void add(const QStringList& paths, const Answers& answers = {});
    /// Returns false if the user chose to stay with the open trial, or it has to be read again.
    bool install(OpenedTrial opened, const QStringList& paths);
    /// Shows a failure or, if it is a question, asks it and calls `retry` with the answer added.
    void answerOrReport(const std::exception_ptr& failure, Answers answers,
                        const std::function<void(const Answers&)>& retry);
    QString startFolder() const;
    QString recordingPatterns() const;

    Session& m_session;
    Keeping& m_keeping;
    NoticeBar& m_notices;
    QWidget* m_window;
};

} // namespace fogscope::ui
