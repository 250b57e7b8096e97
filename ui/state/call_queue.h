#pragma once

#include <QObject>

#include <deque>
#include <functional>
#include <mutex>

class QThreadPool;

namespace fogscope::ui {

/// Hands calls from one thread to another. Qt only does the waking: the thread sanitizer cannot see the locks of
/// Qt's own queues, and would take all that passed through them for a race.
class CallQueue : public QObject {
    Q_OBJECT

public:
    CallQueue();
    ~CallQueue() override;

    /// From any thread. The call is made on the thread that made the queue, unless the queue goes first.
    void post(std::function<void()> call);
    /// The call is made on a thread of `pool`, which must be done before the queue goes.
    void start(QThreadPool& pool, std::function<void()> call);

signals:
    void posted();

private:
    using Calls = std::deque<std::function<void()>>;

    void callFirstOf(Calls& calls);

    std::mutex m_mutex;
    Calls m_posted;
    Calls m_started;
};

} // namespace fogscope::ui
