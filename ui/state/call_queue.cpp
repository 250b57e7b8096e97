#include "ui/state/call_queue.h"

#include <QThreadPool>

namespace fogscope::ui {

CallQueue::CallQueue()
{
    connect(
        this, &CallQueue::posted, this, [this] { callFirstOf(m_posted); }, Qt::QueuedConnection);
}

CallQueue::~CallQueue()
{
    const std::lock_guard lock(m_mutex);
    m_posted.clear();
}

void CallQueue::post(std::function<void()> call)
{
    const std::lock_guard lock(m_mutex);
    m_posted.push_back(std::move(call));
    emit posted();
}

void CallQueue::start(QThreadPool& pool, std::function<void()> call)
{
    const std::lock_guard lock(m_mutex);
    m_started.push_back(std::move(call));
    pool.start([this] { callFirstOf(m_started); });
}

void CallQueue::callFirstOf(Calls& calls)
{
    std::unique_lock lock(m_mutex);
    const std::function<void()> call = std::move(calls.front());
    calls.pop_front();
    lock.unlock();
    call();
}

} // namespace fogscope::ui
