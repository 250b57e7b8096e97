#pragma once

#include "core/store/pairing.h"
#include "core/workflows/catalog.h"
#include "ui/common/file_writer.h"
#include "ui/common/notice_bar.h"
#include "ui/state/document.h"
#include "ui/state/job_runner.h"
#include "ui/state/marker.h"
#include "ui/state/overlay_set.h"
#include "ui/state/study_state.h"

class QLockFile;

namespace fogscope::ui {

/// What the Study menu does, with its dialogs and background jobs. It also warns a rater who has the same trial open
/// in another window.
class StudyActions : public QObject {
    Q_OBJECT

public:
    StudyActions(const Catalog& catalog, Document& document, JobRunner& jobs, Marker& marker, OverlaySet& overlays,
                 StudyState& study, NoticeBar& notices, QWidget* window);
    ~StudyActions() override;

    void askAndOpen();
    /// Opens a study, or offers to make one of a folder of files.
    void open(const QString& path);
    void askAndAddTrials();
    void editSettings();
    void openNextUnfinished();
    void showHistory();
    /// Gives the open trial's units and roles to the like recordings of the ticked trials.
    void askAndShareRoles();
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
    QString outputNamed(const QString& name) const;
    void claimTrial();

    const Catalog& m_catalog;
    Document& m_document;
    JobRunner& m_jobs;
    Marker& m_marker;
    OverlaySet& m_overlays;
    StudyState& m_study;
    NoticeBar& m_notices;
    QWidget* m_window;
    FileWriter m_writer;
    std::filesystem::path m_claimed;
    std::unique_ptr<QLockFile> m_presence;
    /// Said again when the study's first trial opens, which clears the notices.
    std::vector<std::string> m_pendingWarnings;
};

} // namespace fogscope::ui
