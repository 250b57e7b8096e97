#include "core/dsp/random.h"
#include "core/methods/coherence/coherence.h"
#include "core/methods/freeze_index/freeze_index.h"

#include <benchmark/benchmark.h>

#include <algorithm>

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

} // namespace
} // namespace fogscope
