#include "core/dsp/random.h"
#include "core/methods/coherence/coherence.h"
#include "core/methods/escape/chain.h"
#include "core/methods/freeze_index/freeze_index.h"
#include "core/methods/registry.h"
#include "core/model/parallel.h"
#include "core/simulate/sensors.h"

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
    setThreadCount(1);
    const std::vector<double> signal = hourOfNoise(1);
    while (state.KeepRunning())
        benchmark::DoNotOptimize(freezeIndex(signal, 128, {.smoothing = 1}));
}
BENCHMARK(freezeIndexOfAnHour)->Unit(benchmark::kSecond);

void coherenceOfAnHour(benchmark::State& state)
{
    setThreadCount(1);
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

/// The simulated walk, over and over, for about ten minutes at 1000 Hz or an hour at 128 Hz.
MethodInput longWalk(double rateHz)
{
    Stream walk = simulateSensors(scriptTrial(1), rateHz, 1);
    const std::size_t repeats = rateHz > 500 ? 8 : 48;
    Stream stream = regularStream("simulated", repeats * walk.size(), rateHz);
    for (Channel& channel : stream.channels = walk.channels) {
        std::vector<double> values;
        for (std::size_t i = 0; i < repeats; ++i)
            values.insert(values.end(), channel.values.begin(), channel.values.end());
        channel.values = std::move(values);
    }
    return {.sensors = sensorsOf({stream}), .span = stream.span()};
}

/// A whole method, on as many threads as the argument says.
void method(benchmark::State& state, const std::string& name, double rateHz)
{
    const MethodInput input = longWalk(rateHz);
    const auto methods = coreMethods();
    const auto chosen = *std::ranges::find(methods, name, [](const auto& each) { return each->info().name; });
    setThreadCount(std::size_t(state.range()));
    while (state.KeepRunning())
        benchmark::DoNotOptimize(runMethod(*chosen, input, {}));
    state.counters["recorded_s"] = input.span.durationS();
}
BENCHMARK_CAPTURE(method, fi, "fi", 128)->Arg(1)->Arg(2)->UseRealTime()->Unit(benchmark::kSecond);
BENCHMARK_CAPTURE(method, coherence, "coherence", 128)->Arg(1)->Arg(2)->UseRealTime()->Unit(benchmark::kSecond);
BENCHMARK_CAPTURE(method, pfog, "pfog", 1000)->Arg(1)->Arg(2)->UseRealTime()->Unit(benchmark::kSecond);
BENCHMARK_CAPTURE(method, gait, "gait", 128)->Arg(1)->Arg(2)->UseRealTime()->Unit(benchmark::kSecond);
BENCHMARK_CAPTURE(method, suggest, "suggest", 128)->Arg(1)->Arg(2)->UseRealTime()->Unit(benchmark::kSecond);

} // namespace
} // namespace fogscope
