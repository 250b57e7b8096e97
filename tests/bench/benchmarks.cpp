#include "core/base/parallel.h"
#include "core/dsp/random.h"
#include "core/dsp/series.h"
#include "core/methods/coherence/coherence.h"
#include "core/methods/escape/chain.h"
#include "core/methods/freeze_index/freeze_index.h"
#include "core/methods/registry.h"
#include "core/simulate/sensors.h"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <future>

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

/// The simulated walk and its events, over and over, for about ten minutes at 1000 Hz or an hour at 128 Hz.
MethodInput longWalk(double rateHz)
{
    const GaitScript script = scriptTrial(1);
    Stream walk = simulateSensors(script, rateHz, 1);
    const std::size_t repeats = rateHz > 500 ? 8 : 48;
    Stream stream = regularStream("simulated", repeats * walk.size(), rateHz);
    for (Channel& channel : stream.channels = walk.channels) {
        std::vector<double> values;
        for (std::size_t i = 0; i < repeats; ++i)
            values.insert(values.end(), channel.values.begin(), channel.values.end());
        channel.values = std::move(values);
    }
    std::vector<Event> events;
    for (std::size_t i = 0; i < repeats; ++i) {
        for (Event event : script.events) {
            const double shiftS = double(i * walk.size()) / rateHz;
            event.time = {event.time.startS + shiftS, event.time.endS + shiftS};
            events.push_back(std::move(event));
        }
    }
    return {.sensors = sensorsOf({stream}), .events = events, .span = stream.span()};
}

/// An hour of simulated stepping on two force plates, which stops for ten seconds in every minute.
MethodInput longStepping(double rateHz)
{
    Stream stream = regularStream("simulated", std::size_t(3600 * rateHz), rateHz);
    Random random(1);
    for (const Side side : {Side::Left, Side::Right}) {
        std::vector<double> forceN;
        for (const double t : stream.timeS) {
            const double sway = std::fmod(t, 60) < 50 ? std::clamp(2 * std::sin(5.7 * t), -1.0, 1.0) : 0;
            forceN.push_back(350 * (side == Side::Left ? 1 + sway : 1 - sway) + 2 * random.normal());
        }
        stream.channels.push_back({nameOf(side), "N", {Site::Foot, side, Quantity::Force, Axis::Z}, std::move(forceN)});
    }
    return {.sensors = sensorsOf({stream}), .span = stream.span()};
}

/// A whole method on one thread and on two. Two separate runs at once show what the machine's second core is worth for
/// this code. A shared machine's speed changes from second to second, so these take turns, and medians are reported.
void method(benchmark::State& state, const std::string& name, double rateHz, MethodInput (*simulate)(double) = longWalk)
{
    const MethodInput input = simulate(rateHz);
    const auto methods = coreMethods();
    const auto chosen = *std::ranges::find(methods, name, [](const auto& each) { return each->info().name; });
    const auto secondsOn = [&](std::size_t threads) {
        setThreadCount(threads);
        const auto start = std::chrono::steady_clock::now();
        benchmark::DoNotOptimize(runMethod(*chosen, input, {}));
        return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    };
    std::vector<double> oneS;
    std::vector<double> gains;
    std::vector<double> ceilings;
    while (state.KeepRunning()) {
        const double twoS = secondsOn(2);
        oneS.push_back(secondsOn(1));
        gains.push_back(oneS.back() / twoS);
        std::future<double> otherS = std::async(std::launch::async, secondsOn, 1);
        const double ownS = secondsOn(1);
        ceilings.push_back(oneS.back() / ownS + oneS.back() / otherS.get());
    }
    state.counters = {{"one_s", median(oneS)},
                      {"gain", median(gains)},
                      {"ceiling", median(ceilings)},
                      {"recorded_s", input.span.durationS()}};
}
constexpr int rounds = 25;
BENCHMARK_CAPTURE(method, fi, "fi", 128)->Iterations(rounds);
BENCHMARK_CAPTURE(method, coherence, "coherence", 128)->Iterations(rounds);
BENCHMARK_CAPTURE(method, pfog, "pfog", 1000)->Iterations(rounds);
BENCHMARK_CAPTURE(method, gait, "gait", 128)->Iterations(rounds);
BENCHMARK_CAPTURE(method, turns, "turns", 128)->Iterations(rounds);
BENCHMARK_CAPTURE(method, escape, "escape", 128)->Iterations(rounds);
BENCHMARK_CAPTURE(method, lift_off, "lift-off", 1000, longStepping)->Iterations(rounds);
BENCHMARK_CAPTURE(method, suggest, "suggest", 128)->Iterations(rounds);

} // namespace
} // namespace fogscope
