#pragma once

#include "core/model/interval.h"
#include "core/video/sync/match.h"

namespace fogscope {

/// The start of a sharp event: a tap, a clap, a footfall.
struct Onset {
    double timeS = 0;
    double strength = 0;
    /// Whether it is part of a long, regular series, such as steps. Any series at that pace matches it, so it is weak
    /// evidence.
    bool rhythmic = false;
};

struct Onsets {
    /// In order of time.
    std::vector<Onset> events;
    /// The time that was searched.
    Interval span;
    /// How finely they are timed.
    double resolutionS = 0;

    Onsets within(Interval time) const;
};

/// Where a level, such as a sound's amplitude, leaps to several times what it just was. Missing values are passed over.
Onsets findOnsets(std::span<const double> timeS, std::span<const double> level, double rateHz);

/// The offset at which the strongest events of the two sides coincide best. At least three must coincide.
Match matchOnsets(const Onsets& probe, const Onsets& reference);

/// The times of the three strongest events, if they seem made on purpose: close together, and in no long rhythm.
/// Otherwise it is empty.
std::vector<double> deliberateTaps(const Onsets& onsets);

/// Whether each of some times has an event, once they are all moved by the same amount, of at most `slackS`.
bool hasEventsAt(const Onsets& onsets, std::span<const double> timesS, double slackS);

} // namespace fogscope
