#pragma once

#include "core/workflows/job.h"
#include "ui/common/notice_bar.h"
#include "ui/state/job_runner.h"

namespace fogscope::ui {

/// Runs workflows that write files, in the background, and says in the notice bar how each went.
class FileWriter : public QObject {
    Q_OBJECT

public:
    /// Returns the workflow's warnings.
    using Work = std::function<std::vector<std::string>(const Monitor&)>;

    FileWriter(JobRunner& jobs, NoticeBar& notices) : m_jobs(jobs), m_notices(notices) {}

    /// `done` is the sentence to show once `path` is written.
    void write(const QString& path, const QString& done, Work work);
    /// Whether any writer of this window is at work.
    bool isBusy() const;

private:
    JobRunner& m_jobs;
    NoticeBar& m_notices;
};

} // namespace fogscope::ui
