#pragma once

#include "core/base/progress.h"
#include "ui/state/call_queue.h"

#include <QObject>
#include <QThreadPool>

#include <atomic>
#include <map>
#include <memory>

namespace fogscope::ui {

/// Runs work on background threads. Everything but the work itself happens on the window's thread.
class JobRunner : public QObject {
    Q_OBJECT

public:
    struct Status {
        QString key;
        QString title;
        double fraction = 0;
    };

    /// Gets what the work threw, or Cancelled if the user cancelled it.
    using Failed = std::function<void(const std::exception_ptr&)>;

    explicit JobRunner(QObject* parent = nullptr);
    /// Stops all work and waits for it. No callback is called.
    ~JobRunner() override;

    /// Runs `work(progress)` and hands its result to `done`. An earlier job with the same key is dropped.
    /// `work` must own all that it uses. Neither callback is called once `context` is gone.
    template <typename Work, typename Done>
    void start(const QString& key, const QString& title, QObject* context, Work work, Done done, const Failed& failed)
    {
        launch(key, title, context, failed, [work = std::move(work), done = std::move(done)](const Progress& progress) {
            auto result = std::make_shared<decltype(work(progress))>(work(progress));
            return std::function<void()>([result, done] { done(std::move(*result)); });
        });
    }

    /// Stops a job at the user's wish, and tells its owner.
    void cancel(const QString& key);
    /// Stops a job whose result is no longer wanted. Its callbacks are not called.
    void drop(const QString& key);

    bool isRunning(const QString& key) const { return m_jobs.contains(key); }
    bool isIdle() const { return m_jobs.empty(); }
    std::vector<Status> running() const;

signals:
    /// A job has started or ended.
    void changed();

private:
    struct Job;
    /// Does the work, and returns what to do with its result.
    using Task = std::function<std::function<void()>(const Progress&)>;

    void launch(const QString& key, const QString& title, QObject* context, Failed failed, Task task);

    std::map<QString, std::shared_ptr<Job>> m_jobs;
    CallQueue m_calls;
    QThreadPool m_pool;
};

/// What to tell the user about a failure. Empty if the job was only cancelled.
QString failureText(const std::exception_ptr& failure);

} // namespace fogscope::ui
