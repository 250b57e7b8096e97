#include "core/methods/inertial/swing_sign.h"

#include "core/base/samples.h"
#include "core/dsp/series.h"

#include <algorithm>
#include <cmath>
#include <vector>

namespace fogscope {
namespace {

/// More votes than this cannot change the answer, so a day's recording is not read to its end.
constexpr std::size_t enoughVotes = 500;
/// In rad/s, averaged over a fifth of a second. Slower movement is a shuffle or a sway, whose votes are near chance.
constexpr double slowestStep = 0.8;

/// The direction of the first rotation of `angleRad`, or 0 if there is none.
int firstTurn(std::span<const double> sagittal, double rateHz, double angleRad)
{
    double sweptRad = 0;
    for (const double rate : sagittal) {
        sweptRad += rate / rateHz;
        if (std::abs(sweptRad) > angleRad)
            return sweptRad > 0 ? 1 : -1;
    }
    return 0;
}

void voteInPiece(std::span<const double> sagittal, double rateHz, SwingVotes& votes)
{
    std::vector<double> speed(sagittal.size());
    std::ranges::transform(sagittal, speed.begin(), [](double rate) { return std::abs(rate); });
    const std::vector<double> unrest = movingAverage(speed, std::size_t(0.2 * rateHz) | 1);
    const auto reach = std::max<std::size_t>(1, std::size_t(0.35 * rateHz));
    for (std::size_t i = 2 * reach; i + 3 * reach < unrest.size(); ++i) {
        if (!(unrest[i] <= unrest[i - 1] && unrest[i] < unrest[i + 1]) ||
            std::ranges::min(IndexRange{i - reach, i + reach + 1}.of(unrest)) < unrest[i])
            continue;
        const double fastest = std::ranges::max(IndexRange{i - 2 * reach, i + 2 * reach + 1}.of(unrest));
        if (!(fastest > slowestStep && unrest[i] < fastest / 2))
            continue;
        // Small steps rotate little, so the angle that counts as a rotation shrinks with the speed.
        const int turn = firstTurn(sagittal.subspan(i, 3 * reach), rateHz, std::min(0.14, 0.1 * fastest));
        votes.positive += turn < 0 ? 1 : 0;
        votes.negative += turn > 0 ? 1 : 0;
    }
}

} // namespace

int SwingVotes::sign() const
{
    // Two standard errors of a fair coin.
    const double lead = double(positive) - double(negative);
    if (lead * lead < 4 * double(std::max<std::size_t>(1, positive + negative)))
        return 0;
    return lead > 0 ? 1 : -1;
}

SwingVotes voteOnSwing(std::span<const double> sagittal, double rateHz)
{
    SwingVotes votes;
    const auto piece = std::size_t(300 * rateHz) + 1;
    for (std::size_t first = 0; first < sagittal.size() && votes.positive + votes.negative < enoughVotes;
         first += piece)
        voteInPiece(sagittal.subspan(first, std::min(piece, sagittal.size() - first)), rateHz, votes);
    return votes;
}

} // namespace fogscope
