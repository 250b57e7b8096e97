#pragma once

#include "core/model/progress.h"
#include "core/model/samples.h"

namespace fogscope {

/// How many threads one piece of work may use: FOGSCOPE_THREADS, or else every core.
std::size_t threadCount();
/// For the whole program. 0 goes back to the default.
void setThreadCount(std::size_t count);

/// Calls `work` once with each index below `count`, on up to `threadCount()` threads, and waits.
/// Inside another such call it uses only threads that the other leaves idle. Only the caller's thread reports to
/// `progress`. The first exception stops what has not begun, and is thrown on when the rest has ended. The `Progress`
/// that `work` gets says when.
void forEachInParallel(std::size_t count, const std::function<void(std::size_t, const Progress&)>& work,
                       const Progress& progress = {});

/// Enough samples that simple work on them outlasts the start of a thread.
inline constexpr std::size_t samplesPerPiece = 1 << 15;

/// As `forEachInParallel`, on consecutive pieces of a range. Where they are cut does not depend on the threads.
void forEachPiece(IndexRange whole, const std::function<void(IndexRange)>& work,
                  std::size_t pieceSize = samplesPerPiece, const Progress& progress = {});

/// New samples, of which `fill` must set every one in its piece. Each thread is the first to touch its own memory,
/// which for simple work costs more than the work.
Samples samplesByPieces(std::size_t size, const std::function<void(IndexRange, std::span<double>)>& fill,
                        std::size_t pieceSize = samplesPerPiece);

/// As `samplesByPieces`, for a filter that forgets what is more than `margin` samples away. `filter` gets a range
/// within one of the runs, which are in order, and gives a number for each of its samples. Outside the runs they are
/// missing.
Samples filteredByPieces(std::size_t size, const std::vector<IndexRange>& runs, std::size_t margin,
                         const std::function<std::vector<double>(IndexRange)>& filter);

/// The runs that `runsIn` finds in each piece of a range, joined where they meet.
std::vector<IndexRange> runsByPieces(IndexRange whole,
                                     const std::function<std::vector<IndexRange>(IndexRange)>& runsIn);

} // namespace fogscope
