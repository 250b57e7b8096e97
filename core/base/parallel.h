#pragma once

#include "core/base/progress.h"
#include "core/base/samples.h"

namespace fogscope {

/// How many threads one piece of work may use: FOGSCOPE_THREADS, or else every core.
std::size_t threadCount();
/// Sets the thread count for the whole program. 0 restores the default.
void setThreadCount(std::size_t count);

/// Calls `work` once with each index below `count`, on up to `threadCount()` threads, and waits. A nested call uses
/// only threads that the outer call leaves idle. Only the caller's thread reports to `progress`. The first exception
/// skips the items not yet started, cancels the `Progress` passed to the running ones, and is rethrown once they have
/// ended.
void forEachInParallel(std::size_t count, const std::function<void(std::size_t, const Progress&)>& work,
                       const Progress& progress = {});

/// Enough samples that even simple work on them takes longer than starting a thread.
inline constexpr std::size_t samplesPerPiece = 1 << 15;

/// Like `forEachInParallel`, on consecutive pieces of a range. The pieces do not depend on the number of threads.
void forEachPiece(IndexRange whole, const std::function<void(IndexRange)>& work,
                  std::size_t pieceSize = samplesPerPiece, const Progress& progress = {});

/// Allocates samples and fills them in parallel; `fill` must set every sample of its piece. The memory is left
/// uninitialised so that the page faults, which cost more than simple work does, are spread over the threads too.
Samples samplesByPieces(std::size_t size, const std::function<void(IndexRange, std::span<double>)>& fill,
                        std::size_t pieceSize = samplesPerPiece);

/// Like `samplesByPieces`, for a filter whose output depends only on input within `margin` samples. `runs` must be
/// sorted. `filter` receives a range within one run and returns a value for each of its samples. Samples outside the
/// runs are missing.
Samples filteredByPieces(std::size_t size, const std::vector<IndexRange>& runs, std::size_t margin,
                         const std::function<std::vector<double>(IndexRange)>& filter);

/// The runs that `runsIn` finds in each piece of a range, joined where they meet.
std::vector<IndexRange> runsByPieces(IndexRange whole,
                                     const std::function<std::vector<IndexRange>(IndexRange)>& runsIn);

} // namespace fogscope
