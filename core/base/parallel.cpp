#include "core/base/parallel.h"

#include <algorithm>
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
/// How many more threads the outermost parallel call may start. Set only while this thread works for that call.
thread_local std::atomic<std::size_t>* spareThreads = nullptr;

std::size_t borrow(std::atomic<std::size_t>& spare, std::size_t wanted)
{
    std::size_t had = spare;
    while (had > 0 && !spare.compare_exchange_weak(had, had - std::min(had, wanted))) {
    }
    return std::min(had, wanted);
}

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
    std::atomic<std::size_t> ownSpare = threadCount() - 1;
    std::atomic<std::size_t>& spare = spareThreads ? *spareThreads : ownSpare;
    std::size_t first = 0;
    std::size_t threads = 1;
    for (; first < count && (threads += borrow(spare, count - first - 1)) == 1; ++first) {
        progress.report(double(first) / double(count));
        work(first, progress.step(first, count));
    }
    if (threads == 1)
        return;
    std::atomic<std::size_t> next = first;
    std::stop_source stop;
    const std::stop_callback passOn(progress.stopToken(), [&] { stop.request_stop(); });
    std::mutex mutex;
    std::condition_variable ended;
    std::size_t running = threads;
    auto done = double(first);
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
    const auto report = [&] {
        std::unique_lock lock(mutex);
        const double fraction = done / double(count);
        lock.unlock();
        guarded([&] { progress.report(fraction); });
    };
    const auto takeWork = [&](bool isCaller) {
        std::atomic<std::size_t>* const before = std::exchange(spareThreads, &spare);
        for (std::size_t i = next++; i < count && !stop.stop_requested(); i = next++) {
            double own = 0;
            const auto note = [&](double fraction) {
                std::unique_lock lock(mutex);
                done += fraction - std::exchange(own, fraction);
                lock.unlock();
                if (isCaller)
                    report();
            };
            guarded([&] { work(i, Progress(stop.get_token(), note)); });
            note(1);
        }
        spareThreads = before;
        const std::lock_guard lock(mutex);
        // The last thread to finish frees no slot, since the caller continues in it.
        if (--running > 0)
            ++spare;
        ended.notify_one();
    };
    report();
    {
        std::vector<std::jthread> workers(threads - 1);
        for (std::jthread& worker : workers)
            worker = std::jthread(takeWork, false);
        takeWork(true);
        for (std::unique_lock lock(mutex);
             !ended.wait_for(lock, std::chrono::milliseconds(20), [&] { return running == 0; }); lock.lock()) {
            lock.unlock();
            report();
        }
    }
    if (failure)
        std::rethrow_exception(failure);
    progress.report(1);
}

void forEachPiece(IndexRange whole, const std::function<void(IndexRange)>& work, std::size_t pieceSize,
                  const Progress& progress)
{
    forEachInParallel((whole.size() + pieceSize - 1) / pieceSize,
                      [&](std::size_t number, const Progress& /*step*/) {
                          const std::size_t begin = whole.begin + number * pieceSize;
                          work({begin, std::min(begin + pieceSize, whole.end)});
                      },
                      progress);
}

Samples samplesByPieces(std::size_t size, const std::function<void(IndexRange, std::span<double>)>& fill,
                        std::size_t pieceSize)
{
    // NOLINTNEXTLINE(modernize-avoid-c-arrays): a vector would set every number first
    const std::shared_ptr<double[]> values = std::make_unique_for_overwrite<double[]>(size);
    forEachPiece(
        {0, size},
        [&](IndexRange piece) {
            fill(piece, {values.get() + piece.begin, piece.size()});
        },
        pieceSize);
    return {{values.get(), size}, values};
}

Samples filteredByPieces(std::size_t size, const std::vector<IndexRange>& runs, std::size_t margin,
                         const std::function<std::vector<double>(IndexRange)>& filter)
{
    const auto fill = [&](IndexRange piece, std::span<double> values) {
        std::ranges::fill(values, missing);
        for (auto run = std::ranges::upper_bound(runs, piece.begin, {}, &IndexRange::end);
             run != runs.end() && run->begin < piece.end; ++run) {
            const IndexRange kept{std::max(run->begin, piece.begin), std::min(run->end, piece.end)};
            const IndexRange wide{kept.begin - std::min(margin, kept.begin - run->begin),
                                  std::min(kept.end + margin, run->end)};
            std::copy_n(filter(wide).data() + (kept.begin - wide.begin), kept.size(),
                        values.data() + (kept.begin - piece.begin));
        }
    };
    return samplesByPieces(size, fill, std::max(samplesPerPiece, 8 * margin));
}

std::vector<IndexRange> runsByPieces(IndexRange whole, const std::function<std::vector<IndexRange>(IndexRange)>& runsIn)
{
    if (whole.end <= whole.begin)
        return {};
    std::vector<std::vector<IndexRange>> found(whole.size() / samplesPerPiece + 1);
    forEachPiece(whole,
                 [&](IndexRange piece) { found[(piece.begin - whole.begin) / samplesPerPiece] = runsIn(piece); });
    std::vector<IndexRange> runs;
    for (const std::vector<IndexRange>& ofPiece : found) {
        for (const IndexRange& run : ofPiece) {
            if (!runs.empty() && runs.back().end == run.begin)
                runs.back().end = run.end;
            else
                runs.push_back(run);
        }
    }
    return runs;
}

} // namespace fogscope
