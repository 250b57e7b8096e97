#include "core/dsp/random.h"
#include "core/methods/coherence/coherence.h"
#include "core/methods/escape/chain.h"
#include "core/methods/freeze_index/freeze_index.h"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <cmath>

namespace fogscope {
namespace {

std::vector<double> hourOfNoise(std::uint64_t seed)
{
    Random random(seed);
    std::vector<double> values(3600 * 128);
    std::ranges::generate(values, [&] { return random.normal(); });
    return values;
}

// Each name here has a baseline of the same work in compare.py.

void freezeIndexOfAnHour(benchmark::State& state)
{
    const std::vector<double> signal = hourOfNoise(1);
    while (state.KeepRunning())
        benchmark::DoNotOptimize(freezeIndex(signal, 128, {.smoothing = 1}));
}
BENCHMARK(freezeIndexOfAnHour)->Unit(benchmark::kSecond);

void coherenceOfAnHour(benchmark::State& state)
{
    const std::vector<double> left = hourOfNoise(1);
    const std::vector<double> right = hourOfNoise(2);
    while (state.KeepRunning()) {
        const std::vector<double> power = crossWaveletPower(left, right, 128).total;
        benchmark::DoNotOptimize(coherenceIndex(power, std::ranges::max(power), 128));
    }
}
BENCHMARK(coherenceOfAnHour)->Unit(benchmark::kSecond);

/// 15 s of an uneven cycle at 100 Hz that dies away after 14 s. compare.py has the same formula.
std::vector<Complex> transitionOf15Seconds()
{
    std::vector<Complex> analytic(1500);
    for (std::size_t i = 0; i < analytic.size(); ++i) {
        const double t = double(i) / 100;
        const double amplitude =
            (1 + 0.1 * std::sin(1.7 * t) + 0.08 * std::sin(9.3 * t)) * std::exp(-std::max(t - 14, 0.0) / 0.3);
        analytic[i] = std::polar(amplitude, 5.5 * t + 0.2 * std::sin(2.3 * t));
    }
    return analytic;
}

void escapeClasses(benchmark::State& state)
{
    const std::vector<Complex> analytic = transitionOf15Seconds();
    const PolarGrid grid;
    while (state.KeepRunning()) {
        const BoxPath path = grid.boxesOf(normalized(analytic));
        benchmark::DoNotOptimize(grid.centreOf(path.at(steppingSamples(path, grid).end - 1)));
    }
}
BENCHMARK(escapeClasses)->Unit(benchmark::kSecond);

void escapeWithTimes(benchmark::State& state)
{
    const std::vector<Complex> analytic = transitionOf15Seconds();
    const PolarGrid grid;
    while (state.KeepRunning()) {
        const BoxPath path = grid.boxesOf(normalized(analytic));
        benchmark::DoNotOptimize(MarkovChain::fromPaths({&path, 1}, grid));
    }
}
BENCHMARK(escapeWithTimes)->Unit(benchmark::kSecond);

} // namespace
} // namespace fogscope
