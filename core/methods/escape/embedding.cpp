#include "core/methods/escape/embedding.h"

#include "core/base/parallel.h"
#include "core/dsp/series.h"
#include "core/methods/result.h"
#include "core/methods/signal_choice.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numbers>

namespace fogscope {

IndexRange Embedding::stretchAt(std::size_t sample) const
{
    return *std::ranges::upper_bound(stream.stretches, sample, {}, &IndexRange::end);
}

Embedding embed(const Stream& signal, double rateHz, std::optional<PassBand> band, const Progress& progress)
{
    const Channel& channel = signal.channels.front();
    Embedding embedding{.band = band, .notes = coverageNotes(signal, shortestEmbeddedS)};
    TrackBuilder builder("tracks", rateHz, {{channel.name, channel.unit}});
    bool hasFlatPart = false;
    for (const IndexRange& run : completeRuns(signal.stretches, {channel.values})) {
        progress.report(double(run.begin) / double(signal.size()));
        if (double(run.size()) < shortestEmbeddedS * signal.rateHz)
            continue;
        if (const auto [low, high] = std::ranges::minmax(run.of(channel.values)); low == high) {
            hasFlatPart = true;
            continue;
        }
        const std::vector<double> values = resampled(run.of(channel.values), signal.rateHz, rateHz);
        const auto addSignal = [&] {
            std::vector<double> timeS(values.size());
            for (std::size_t i = 0; i < timeS.size(); ++i)
                timeS[i] = signal.timeAt(
                    std::min(double(run.begin) + double(i) * signal.rateHz / rateHz, double(run.end - 1)));
            builder.addStretch(timeS, {values});
        };
        const auto addAnalytic = [&] {
            std::vector<Complex> analytic = analyticSignal(values, rateHz, band);
            if (embedding.analytic.empty())
                embedding.analytic = std::move(analytic);
            else
                std::ranges::copy(analytic, std::back_inserter(embedding.analytic));
        };
        forEachInParallel(2,
                          [&](std::size_t task, const Progress& /*step*/) { task == 0 ? addAnalytic() : addSignal(); });
    }
    embedding.stream = builder.finish();
    if (hasFlatPart)
        embedding.notes.emplace_back("The signal is flat, and gives no result there.");
    return embedding;
}

double PowerSpectrum::steppingHz() const
{
    const IndexRange bins = indicesIn(frequenciesHz, {0.3, 3});
    const auto within = bins.of(power);
    const auto strongest = std::ranges::max_element(within);
    const double strongestHz = bins.of(frequenciesHz)[std::size_t(strongest - within.begin())];
    constexpr double slowestStrideHz = 0.5;
    const IndexRange halves = indicesIn(frequenciesHz, {0.43 * strongestHz, 0.57 * strongestHz});
    if (strongestHz < 2 * slowestStrideHz || halves.size() < 3)
        return strongestHz;
    const auto below = halves.of(power);
    const auto peak = std::ranges::max_element(below);
    const bool isClear = peak != below.begin() && peak + 1 != below.end() && *peak >= 0.15 * *strongest;
    return isClear ? halves.of(frequenciesHz)[std::size_t(peak - below.begin())] : strongestHz;
}

PowerSpectrum powerSpectrum(std::span<const double> signal, double rateHz)
{
    Fft fft(std::bit_ceil(std::max(signal.size(), std::size_t(40 * rateHz))));
    fft.load(signal, mean(signal));
    for (std::size_t i = 0; i < signal.size(); ++i)
        fft.buffer()[i] *= std::pow(std::sin(std::numbers::pi * (double(i) + 0.5) / double(signal.size())), 2);
    fft.forward();
    PowerSpectrum spectrum;
    const double stepHz = rateHz / double(fft.buffer().size());
    for (std::size_t bin = 0; double(bin) * stepHz <= std::min(8.0, rateHz / 2); ++bin) {
        spectrum.frequenciesHz.push_back(double(bin) * stepHz);
        spectrum.power.push_back(std::norm(fft.buffer()[bin]));
    }
    const double greatest = std::ranges::max(spectrum.power);
    for (double& power : spectrum.power)
        power = greatest > 0 ? power / greatest : 0;
    return spectrum;
}

double steppingHz(const Embedding& embedding, IndexRange samples)
{
    std::vector<double> filtered(samples.size());
    std::ranges::transform(embedding.analyticIn(samples), filtered.begin(), [](Complex z) { return z.real(); });
    return powerSpectrum(filtered, embedding.stream.rateHz).steppingHz();
}

std::vector<double> falseNeighbours(std::span<const double> signal, std::size_t delay, std::size_t dimensions)
{
    constexpr double greatestStretch = 15;
    constexpr double greatestSpreads = 2;
    constexpr std::size_t mostProbes = 500;
    const double spread = standardDeviation(signal);
    std::vector<double> shares(dimensions, missing);
    for (std::size_t dimension = 1; dimension <= dimensions && (dimension + 4) * delay < signal.size(); ++dimension) {
        const std::size_t points = signal.size() - dimension * delay;
        std::size_t probes = 0;
        std::size_t untrue = 0;
        for (std::size_t i = 0; i < points; i += points / mostProbes + 1) {
            double least = std::numeric_limits<double>::infinity();
            std::size_t nearest = 0;
            for (std::size_t j = 0; j < points; ++j) {
                double squared = 0;
                for (std::size_t k = 0; k < dimension && squared < least; ++k)
                    squared += std::pow(signal[i + k * delay] - signal[j + k * delay], 2);
                if (squared < least && std::max(i, j) - std::min(i, j) > delay) {
                    least = squared;
                    nearest = j;
                }
            }
            const double added = std::abs(signal[i + dimension * delay] - signal[nearest + dimension * delay]);
            const double distance = std::max(std::sqrt(least), 1e-9 * spread);
            ++probes;
            untrue +=
                added > greatestStretch * distance || std::hypot(distance, added) > greatestSpreads * spread ? 1 : 0;
        }
        shares[dimension - 1] = double(untrue) / double(probes);
    }
    return shares;
}

} // namespace fogscope
