#include "core/model/parallel.h"

#include <atomic>
#include <condition_variable>
#include <cstdlib>
#include <mutex>
#include <thread>
#include <utility>
#include <vector>

namespace fogscope {
namespace {

std::atomic<std::size_t> chosenThreads = 0;
thread_local bool isWorker = false;

} // namespace

std::size_t threadCount()
{
    static const std::size_t usual = [] {
        const char* given = std::getenv("FOGSCOPE_THREADS");
        const long count = given ? std::strtol(given, nullptr, 10) : 0;
        return count > 0 ? std::size_t(count) : std::max<std::size_t>(1, std::thread::hardware_concurrency());
    }();
    return chosenThreads > 0 ? chosenThreads.load() : usual;
}

void setThreadCount(std::size_t count)
{
    chosenThreads = count;
}

void forEachInParallel(std::size_t count, const std::function<void(std::size_t, const Progress&)>& work,
                       const Progress& progress)
{
    const std::size_t threads = isWorker ? 1 : std::min(threadCount(), count);
    if (threads <= 1) {
        for (std::size_t i = 0; i < count; ++i) {
            progress.report(double(i) / double(count));
            work(i, progress.step(i, count));
        }
        return;
    }
    std::atomic<std::size_t> next = 0;
    std::stop_source stop;
    std::mutex mutex;
    std::condition_variable ended;
    std::size_t running = threads;
    double done = 0;
    std::exception_ptr failure;
    const auto guarded = [&](const auto& step) {
        try {
            step();
        } catch (...) {
            const std::lock_guard lock(mutex);
            failure = failure ? failure : std::current_exception();
            stop.request_stop();
        }
    };
    const auto takeWork = [&] {
        isWorker = true;
        for (std::size_t i = next++; i < count && !stop.stop_requested(); i = next++) {
            double own = 0;
            const auto note = [&](double fraction) {
                const std::lock_guard lock(mutex);
                done += fraction - std::exchange(own, fraction);
            };
            guarded([&] { work(i, Progress(stop.get_token(), note)); });
            note(1);
        }
        const std::lock_guard lock(mutex);
        --running;
        ended.notify_one();
    };
    {
        std::vector<std::jthread> workers(threads);
        for (std::jthread& worker : workers)
            worker = std::jthread(takeWork);
        for (std::unique_lock lock(mutex);
             !ended.wait_for(lock, std::chrono::milliseconds(20), [&] { return running == 0; }); lock.lock()) {
            const double fraction = done / double(count);
            lock.unlock();
            guarded([&] { progress.report(fraction); });
        }
    }
    if (failure)
        std::rethrow_exception(failure);
    progress.report(1);
}

} // namespace fogscope
