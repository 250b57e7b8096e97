#include "ui/state/job_runner.h"

#include "core/base/platform.h"
#include "ui/state/qt_text.h"

#include <QPointer>

namespace fogscope::ui {

struct JobRunner::Job {
    QString title;
    QPointer<QObject> context;
    Failed failed;
    std::stop_source stop;
    std::atomic<double> fraction = 0;
};

JobRunner::JobRunner(QObject* parent) : QObject(parent)
{
    // With spare threads, opening a file does not queue behind the overlays.
    m_pool.setMaxThreadCount(std::max(8, QThread::idealThreadCount()));
}

JobRunner::~JobRunner()
{
    for (const auto& entry : m_jobs)
        entry.second->stop.request_stop();
    m_pool.waitForDone();
}

void JobRunner::launch(const QString& key, const QString& title, QObject* context, Failed failed, Task task)
{
    auto job = std::make_shared<Job>();
    job->title = title;
    job->context = context;
    job->failed = std::move(failed);
    if (const auto earlier = std::exchange(m_jobs[key], job))
        earlier->stop.request_stop();

    m_calls.start(m_pool, [this, key, job, task = std::move(task)] {
        platform::lowerThreadPriority();
        std::function<void()> finish;
        try {
            const Progress progress(job->stop.get_token(), [job](double fraction) { job->fraction = fraction; });
            progress.check();
            finish = task(progress);
        } catch (...) {
            finish = [job, failure = std::current_exception()] { job->failed(failure); };
        }
        m_calls.post([this, key, job, finish = std::move(finish)] {
            if (!m_jobs.contains(key) || m_jobs.at(key) != job)
                return;
            m_jobs.erase(key);
            if (job->context)
                finish();
            emit changed();
        });
    });
    emit changed();
}

void JobRunner::cancel(const QString& key)
{
    if (!isRunning(key))
        return;
    const std::shared_ptr<Job> job = m_jobs.at(key);
    drop(key);
    if (job->context)
        job->failed(std::make_exception_ptr(Cancelled()));
}

void JobRunner::drop(const QString& key)
{
    if (auto entry = m_jobs.extract(key)) {
        entry.mapped()->stop.request_stop();
        emit changed();
    }
}

std::vector<JobRunner::Status> JobRunner::running() const
{
    std::vector<Status> statuses;
    statuses.reserve(m_jobs.size());
    for (const auto& [key, job] : m_jobs)
        statuses.push_back({key, job->title, job->fraction});
    return statuses;
}

QString failureText(const std::exception_ptr& failure)
{
    try {
        std::rethrow_exception(failure);
    } catch (const Cancelled&) {
        return {};
    } catch (const std::bad_alloc&) {
        return JobRunner::tr("There is not enough memory.");
    } catch (const std::exception& error) {
        return toQt(error.what());
    }
}

} // namespace fogscope::ui
