#pragma once

#include <cstddef>
#include <span>

namespace fogscope {

/// The minimum confidence at which a sync is proposed.
inline constexpr double sureConfidence = 0.5;

/// The best fit of some of a video (the probe) to something on another clock (the reference).
struct Match {
    /// Reference time less probe time.
    double offsetS = 0;
    /// The probe time about which the evidence lies, and at which the offset holds if the clocks drift.
    double atS = 0;
    /// A probe time at which the user can check it.
    double clearestS = 0;
    /// From 0 to 1: how far it stands above both chance and the next best offset. It is a score, not a probability.
    double confidence = 0;
    /// How many sharp events coincide, if the match is based on those.
    std::size_t events = 0;
    /// Which of several references it was found in.
    std::size_t reference = 0;
    /// Whether the two are alike as a whole but not in time with each other, as two takes of one task are.
    bool outOfStep = false;

    bool isSure() const { return confidence >= sureConfidence; }
};

/// The most confident of several matches of one probe. Its confidence is reduced if another confident match is more
/// than `sameS` away.
Match surest(std::span<const Match> attempts, double sameS);

} // namespace fogscope
