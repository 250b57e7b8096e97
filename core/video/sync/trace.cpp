#include "core/video/sync/trace.h"

#include "core/dsp/correlation.h"
#include "core/dsp/series.h"

#include <algorithm>
#include <cmath>

namespace fogscope {
namespace {

/// The best of the offsets of unrelated traces stays near this many standard deviations.
constexpr double chanceDeviations = 4.5;
constexpr double shortestOverlapS = 3;

std::vector<double> localPower(std::vector<double> values, double rateHz)
{
    for (double& value : values)
        value *= value;
    return movingAverage(values, std::size_t(0.2 * rateHz) | 1U);
}

void addTo(std::vector<double>& total, const std::vector<double>& part)
{
    total.resize(part.size());
    std::ranges::transform(total, part, total.begin(), std::plus());
}

/// Sets where in the probe the agreement lies, given the reference's sample at the probe's first.
void locateEvidence(Match& match, const Trace& probe, const Trace& reference, std::ptrdiff_t lag)
{
    std::vector<double> agreement(probe.size());
    for (std::size_t i = 0; i < probe.size(); ++i) {
        const std::ptrdiff_t other = std::ptrdiff_t(i) + lag;
        for (std::size_t c = 0; other >= 0 && other < std::ptrdiff_t(reference.size()) && c < probe.channels.size();
             ++c)
            agreement[i] += probe.channels[c][i] * reference.channels[c][std::size_t(other)];
    }
    double moment = 0;
    double total = 0;
    for (std::size_t i = 0; i < agreement.size(); ++i) {
        moment += agreement[i] * double(i);
        total += agreement[i];
    }
    match.atS = probe.startS + std::clamp(moment / total, 0.0, double(probe.size())) / probe.rateHz;
    match.clearestS = probe.startS + double(std::ranges::max_element(agreement) - agreement.begin()) / probe.rateHz;
}

} // namespace

Trace Trace::within(Interval time) const
{
    const auto sampleAt = [this](double timeS) {
        return std::ptrdiff_t(std::clamp((timeS - startS) * rateHz, 0.0, double(size())));
    };
    Trace part{startS + double(sampleAt(time.startS)) / rateHz, rateHz};
    for (const std::vector<double>& channel : channels)
        part.channels.emplace_back(channel.begin() + sampleAt(time.startS), channel.begin() + sampleAt(time.endS));
    return part;
}

Match matchTraces(const Trace& probe, const Trace& reference, double sameS)
{
    const auto margin = std::size_t(shortestOverlapS * probe.rateHz);
    if (std::min(probe.size(), reference.size()) <= margin)
        return {};
    std::vector<double> sums;
    std::vector<double> variances;
    for (std::size_t c = 0; c < probe.channels.size(); ++c) {
        addTo(sums, crossCorrelation(probe.channels[c], reference.channels[c]));
        addTo(variances, crossCorrelation(localPower(probe.channels[c], probe.rateHz),
                                          localPower(reference.channels[c], probe.rateHz)));
    }
    const double mostVariance = std::ranges::max(variances);
    if (!(mostVariance > 0))
        return {};
    std::vector<double> scores(sums.size());
    std::vector<double> typical;
    for (std::size_t k = margin; k + margin < sums.size(); ++k) {
        scores[k] = sums[k] / std::sqrt(std::max(variances[k], 1e-6 * mostVariance));
        if (variances[k] > 0.05 * mostVariance)
            typical.push_back(std::abs(scores[k]));
    }
    // Neighbouring samples are not independent, so the scores' own spread gives their standard deviation.
    const double deviation = std::max(1.0, median(typical) / 0.6745);
    const auto best = std::size_t(std::ranges::max_element(scores) - scores.begin());
    double toBeat = chanceDeviations * deviation;
    for (std::size_t k = 0; k < scores.size(); ++k) {
        if (std::abs(double(k) - double(best)) > sameS * probe.rateHz)
            toBeat = std::max(toBeat, scores[k]);
    }
    if (!(scores[best] > 0))
        return {};

    const double firstLag = 1 - double(probe.size());
    Match match{.offsetS = reference.startS - probe.startS + (firstLag + peakPosition(scores, best)) / probe.rateHz,
                .confidence = std::max(0.0, 1 - std::pow(toBeat / scores[best], 3))};
    locateEvidence(match, probe, reference, std::ptrdiff_t(firstLag) + std::ptrdiff_t(best));
    return match;
}

} // namespace fogscope
