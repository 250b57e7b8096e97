#pragma once

#include "core/io/study/pairing.h"
#include "ui/session.h"
#include "ui/window/notice_bar.h"

class QLockFile;

namespace fogscope::ui {

/// What the Study menu does, with its dialogs and background jobs. It also warns a rater who has the same trial open
/// in another window.
class StudyActions : public QObject {
    Q_OBJECT

public:
    StudyActions(Session& session, NoticeBar& notices, QWidget* window);
    ~StudyActions() override;

    void askAndOpen();
    /// Opens a study, or offers to make one of a folder of files.
    void open(const QString& path);
    void askAndAddTrials();
    void editSettings();
    void openNextUnfinished();
    void showHistory();
    void askAndReport();
    void askAndExport();

signals:
    void trialWanted(const QString& folder);

private:
    /// `into` is the study to add to. Without one, a new study is made.
    void pairFiles(const std::filesystem::path& folder, const std::optional<std::filesystem::path>& into);
    void confirmPairs(std::vector<ProposedTrial> takes, const std::filesystem::path& folder,
                      std::optional<std::filesystem::path> into);
    bool show(const std::filesystem::path& folder);
    /// Runs an export, and says that it is done, with what the work returns as warnings.
    void write(const QString& path, const QString& done, std::function<std::vector<std::string>(const Progress&)> work);
    QString outputNamed(const QString& name) const;
    void claimTrial();

    Session& m_session;
    NoticeBar& m_notices;
    QWidget* m_window;
    std::filesystem::path m_claimed;
    std::unique_ptr<QLockFile> m_presence;
    /// Said again when the study's first trial opens, which clears the notices.
    std::vector<std::string> m_pendingWarnings;
};

} // namespace fogscope::ui
