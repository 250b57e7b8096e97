#pragma once

#include <cstddef>
#include <span>

namespace fogscope {

/// Tells a leg's swing from its push-off by their order, and not by their size: in a shuffling gait the push-off can be
/// the faster and the wider. After each mid-stance, a foot or a shank first rotates backwards as the heel rises.
struct SwingVotes {
    /// How many mid-stances say that swing is the positive direction, and how many the negative.
    std::size_t positive = 0;
    std::size_t negative = 0;

    /// 1 or −1, or 0 if the votes do not clearly say.
    int sign() const;
};

/// `sagittal` is an angular velocity in rad/s, of either sign.
SwingVotes voteOnSwing(std::span<const double> sagittal, double rateHz);

} // namespace fogscope
