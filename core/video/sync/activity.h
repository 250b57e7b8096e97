#pragma once

#include "core/video/sync/trace.h"

/// Matches motion by when it starts and stops. A picture and a sensor agree on that, though within a step each peaks
/// at a phase of its own.
namespace fogscope {

inline constexpr double activityRateHz = 50;

/// The starts and stops in an amount of motion, sampled at `activityRateHz`: its logarithm, less the trend.
Trace activityTrace(std::span<const double> amount, double startS);

/// The offset at which two such traces correlate best. The match is confident only if sections of the probe, matched
/// separately, give the same offset: two walks of the same course look alike, but do not stay aligned.
Match matchActivity(const Trace& probe, const Trace& reference);

/// Whether the traces fit well at some offset, and not half as well at this one.
bool fitsOnlyElsewhere(const Trace& probe, const Trace& reference, double offsetS);

} // namespace fogscope
