#pragma once

#include "core/model/progress.h"

namespace fogscope {

/// How many threads one piece of work may use: FOGSCOPE_THREADS, or else every core.
std::size_t threadCount();
/// For the whole program. 0 goes back to the default.
void setThreadCount(std::size_t count);

/// Calls `work` once with each index below `count`, on up to `threadCount()` threads, and waits.
/// Inside another such call it stays on one thread. Only the caller's thread reports to `progress`. The first exception
/// stops what has not begun, and is thrown on when the rest has ended. The `Progress` that `work` gets says when.
void forEachInParallel(std::size_t count, const std::function<void(std::size_t, const Progress&)>& work,
                       const Progress& progress = {});

} // namespace fogscope
