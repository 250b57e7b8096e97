#include "core/methods/lift_off/lift_off.h"

#include "core/base/parallel.h"
#include "core/dsp/series.h"

#include <algorithm>
#include <cmath>
#include <optional>

namespace fogscope {
namespace {

/// Sorts only the sums from `low` to `high`, and has no answer if the median is not among them.
std::optional<double> medianTotalBetween(std::span<const double> left, std::span<const double> right, double low,
                                         double high)
{
    struct Tally {
        std::size_t known = 0;
        std::size_t below = 0;
        std::vector<double> between;
    };
    std::vector<Tally> pieces(left.size() / samplesPerPiece + 1);
    forEachPiece({0, left.size()}, [&](IndexRange piece) {
        Tally tally;
        for (std::size_t i = piece.begin; i < piece.end; ++i) {
            const double total = left[i] + right[i];
            if (!std::isfinite(total))
                continue;
            ++tally.known;
            if (total < low)
                ++tally.below;
            else if (total <= high)
                tally.between.push_back(total);
        }
        pieces[piece.begin / samplesPerPiece] = std::move(tally);
    });
    Tally all;
    for (const Tally& piece : pieces) {
        all.known += piece.known;
        all.below += piece.below;
        all.between.insert(all.between.end(), piece.between.begin(), piece.between.end());
    }
    if (all.known == 0 || (all.known - 1) / 2 < all.below || all.known / 2 >= all.below + all.between.size())
        return std::nullopt;
    const auto upper = all.between.begin() + std::ptrdiff_t(all.known / 2 - all.below);
    std::nth_element(all.between.begin(), upper, all.between.end());
    return all.known % 2 == 1 ? *upper : std::lerp(*std::max_element(all.between.begin(), upper), *upper, 0.5);
}

} // namespace

double medianTotalN(std::span<const double> left, std::span<const double> right)
{
    // A few thousand sums nearly always tell which twentieth of them all holds the median.
    std::vector<double> few;
    for (std::size_t i = 0; i < left.size(); i += left.size() / 4096 + 1)
        few.push_back(left[i] + right[i]);
    if (const auto found = medianTotalBetween(left, right, quantile(few, 0.475), quantile(few, 0.525)))
        return *found;
    return medianTotalBetween(left, right, -HUGE_VAL, HUGE_VAL).value_or(missing);
}

std::vector<IndexRange> groundedSpells(std::span<const double> left, std::span<const double> right, IndexRange within,
                                       double unloadedN)
{
    const auto isGrounded = [&](std::size_t i) { return std::min(left[i], right[i]) > unloadedN; };
    return runsByPieces(within, [&](IndexRange piece) { return runsWhere(piece, isGrounded); });
}

std::vector<double> groundedSpellsS(std::span<const double> left, std::span<const double> right, double rateHz,
                                    double unloadedN)
{
    std::vector<double> spellsS(left.size());
    for (const IndexRange& spell : groundedSpells(left, right, {0, left.size()}, unloadedN))
        std::fill_n(spellsS.data() + spell.begin, spell.size(), double(spell.size()) / rateHz);
    return spellsS;
}

} // namespace fogscope
