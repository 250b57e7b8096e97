#include "core/video/sync/drift.h"

#include <algorithm>
#include <cmath>

namespace fogscope {
namespace {

constexpr double partS = 120;
/// Over a shorter time than this, the error in the matches is greater than any drift.
constexpr double shortestBaselineS = 150;
/// A larger difference between clocks is a wrong rate, not drift. The limit allows for 29.97 frames a second stated as
/// 30.
constexpr double mostDrift = 1.1e-3;
constexpr double onTheLineS = 0.04;

ClockMap leastSquaresClock(const std::vector<Match>& matches, bool withDrift)
{
    double meanAtS = 0;
    double meanOffsetS = 0;
    for (const Match& match : matches) {
        meanAtS += match.atS / double(matches.size());
        meanOffsetS += match.offsetS / double(matches.size());
    }
    double covariance = 0;
    double variance = 0;
    for (const Match& match : matches) {
        covariance += (match.atS - meanAtS) * (match.offsetS - meanOffsetS);
        variance += (match.atS - meanAtS) * (match.atS - meanAtS);
    }
    const double drift = withDrift ? covariance / variance : 0;
    return {meanOffsetS - drift * meanAtS, 1 + drift};
}

/// The most matches that lie on one line, in their order.
std::vector<Match> largestAgreement(const std::vector<Match>& matches)
{
    std::vector<Match> most;
    for (const Match& a : matches) {
        for (const Match& b : matches) {
            const double drift = a.atS == b.atS ? 0 : (b.offsetS - a.offsetS) / (b.atS - a.atS);
            if (std::abs(drift) > mostDrift)
                continue;
            std::vector<Match> agreeing = matches;
            std::erase_if(agreeing, [&](const Match& match) {
                return std::abs(match.offsetS - a.offsetS - drift * (match.atS - a.atS)) > onTheLineS;
            });
            if (agreeing.size() > most.size())
                most = std::move(agreeing);
        }
    }
    return most;
}

} // namespace

Intervals partsToMatch(double durationS, std::size_t most)
{
    if (durationS <= 1.5 * partS)
        return {{0, durationS}};
    // They overlap by a quarter, so that no run of taps is cut in both.
    const auto count = std::size_t(std::min(double(most), std::ceil((durationS - partS) / (0.75 * partS)) + 1));
    Intervals parts;
    for (std::size_t i = 0; i < count; ++i) {
        const double startS = (durationS - partS) * double(i) / double(std::max<std::size_t>(count, 2) - 1);
        parts.push_back({startS, startS + partS});
    }
    return parts;
}

ClockFit fitClock(std::vector<Match> matches)
{
    const auto tries = double(matches.size());
    std::ranges::stable_sort(matches, std::greater(), &Match::confidence);
    if (matches.empty() || !(matches.front().confidence > 0))
        return {};
    const Match surestPart = matches.front();
    std::erase_if(matches, [](const Match& match) { return !match.isSure(); });
    ClockFit fit{.matches = matches.empty() ? std::vector{surestPart} : largestAgreement(matches)};
    const auto [first, last] = std::ranges::minmax(fit.matches, {}, &Match::atS);
    fit.measuresDrift = last.atS - first.atS >= shortestBaselineS;
    fit.clock = leastSquaresClock(fit.matches, fit.measuresDrift);

    // Every part was a chance to be wrong. Parts that overlap may rest on the same events, and count once.
    double doubt = tries * (1 - fit.matches.front().confidence);
    std::vector<double> countedS{fit.matches.front().atS};
    for (const Match& match : fit.matches) {
        if (std::ranges::all_of(countedS, [&](double atS) { return std::abs(atS - match.atS) > partS / 2; })) {
            doubt *= (1 - match.confidence) / 4;
            countedS.push_back(match.atS);
        }
    }
    const auto against = double(std::max(matches.size(), fit.matches.size()) - fit.matches.size());
    fit.confidence = std::max(0.0, 1 - std::max(doubt, 1.5 * against / double(fit.matches.size())));
    return fit;
}

ClockFit matchParts(const Intervals& parts, const PartMatcher& match, const Progress& progress)
{
    constexpr double anywhereS = 1e9;
    std::vector<Match> matches;
    std::optional<Match> anchor;
    for (const Interval& part : parts) {
        Interval searched{-anywhereS, anywhereS};
        if (anchor) {
            // Wide enough to hold rivals, and to show if the recording jumps.
            const double reachS = partS / 2 + mostDrift * std::abs(part.middleS() - anchor->atS);
            searched = {part.startS + anchor->offsetS - reachS, part.endS + anchor->offsetS + reachS};
        }
        const Progress ofPart = progress.step(matches.size(), parts.size());
        ofPart.report(0);
        if (matches.emplace_back(match(part, searched, ofPart)).confidence > 0.9)
            anchor = matches.back();
    }
    return fitClock(std::move(matches));
}

} // namespace fogscope
