#include "ui/common/file_writer.h"

#include "ui/state/qt_text.h"

#include <QFileInfo>
#include <algorithm>

namespace fogscope::ui {

void FileWriter::write(const QString& path, const QString& done, Work work)
{
    m_jobs.start(
        "export " + path, tr("Writing %1").arg(QFileInfo(path).fileName()), this,
        [work = std::move(work)](const Progress& progress) { return work({progress}); },
        [this, done](const std::vector<std::string>& warnings) {
            QStringList lines{done};
            std::ranges::transform(warnings, std::back_inserter(lines), coreText);
            m_notices.post(warnings.empty() ? NoticeBar::Level::Info : NoticeBar::Level::Warning, lines);
        },
        [this](const std::exception_ptr& failure) { m_notices.postFailure(failure); });
}

bool FileWriter::isBusy() const
{
    return std::ranges::any_of(m_jobs.running(), [](const auto& job) { return job.key.startsWith("export"); });
}

} // namespace fogscope::ui
