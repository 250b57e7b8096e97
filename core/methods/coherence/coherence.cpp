#include "core/methods/coherence/coherence.h"

#include "core/base/parallel.h"
#include "core/dsp/filter.h"
#include "core/dsp/series.h"
#include "core/dsp/wavelet_bank.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <numbers>
#include <optional>
#include <utility>

namespace fogscope {

const std::vector<double>& waveletFrequenciesHz()
{
    static const std::vector<double> frequencies = [] {
        std::vector<double> all(32);
        for (std::size_t i = 0; i < all.size(); ++i)
            all[i] = 0.5 * std::pow(16, double(i) / 31);
        return all;
    }();
    return frequencies;
}

namespace {

/// Each frequency's wavelet, over the bins of a transform of `size`.
std::vector<BandFilter> waveletSpectra(std::ptrdiff_t size, double rateHz, int order)
{
    const double peak = (1 + std::sqrt(1 + 8 * order)) / 2;
    std::vector<BandFilter> wavelets;
    for (const double frequencyHz : waveletFrequenciesHz()) {
        const double scale = peak / (2 * std::numbers::pi * frequencyHz);
        const double perBin = scale * 2 * std::numbers::pi * rateHz / double(size);
        const auto binsTo = [&](double w) { return std::min(std::ptrdiff_t(w / perBin), (size - 1) / 2); };
        // Outside these bins, the wavelet is under 10⁻⁸ of its peak.
        BandFilter& wavelet = wavelets.emplace_back(BandFilter{-binsTo(peak + 6)});
        for (std::ptrdiff_t bin = wavelet.firstBin; bin <= binsTo(peak + 8); ++bin) {
            const double w = double(bin) * perBin;
            wavelet.gains.push_back(std::sqrt(scale) * std::pow(w, order) * std::exp(-(w - 1) * (w - 1) / 4) /
                                    double(size));
        }
    }
    return wavelets;
}

} // namespace

CrossWaveletPower crossWaveletPower(std::span<const double> left, std::span<const double> right, double rateHz,
                                    int order, std::size_t mapHop, const Progress& progress)
{
    // The widest wavelet dies away within a block's margins.
    const auto margin = std::size_t(8 * rateHz);
    const std::size_t size = std::bit_ceil(std::min(8 * margin, left.size() + 2 * margin));
    const std::size_t block = size - 2 * margin;
    const std::size_t scales = waveletFrequenciesHz().size();
    const WaveletBank bank(size, waveletSpectra(std::ptrdiff_t(size), rateHz, order));
    std::array<double, 2> means{};
    CrossWaveletPower power;
    forEachInParallel(3, [&](std::size_t task, const Progress& /*step*/) {
        if (task == 0)
            power.total.resize(left.size());
        else
            means.at(task - 1) = mean(task == 1 ? left : right);
    });
    power.map.resize(mapHop == 0 ? 0 : (left.size() + mapHop - 1) / mapHop * scales);
    const auto transformBlock = [&](std::size_t number, const Progress& /*step*/) {
        const std::size_t first = number * block;
        const std::size_t lead = std::min(first, margin);
        const std::size_t count = std::min(block, left.size() - first);
        const IndexRange samples{first - lead, std::min(first + block + margin, left.size())};
        const auto addToMap = [&](std::size_t scale, const WaveletBank::Product& product) {
            for (std::size_t i = mapHop == 0 ? left.size() : (first + mapHop - 1) / mapHop * mapHop; i < first + count;
                 i += mapHop)
                power.map[i / mapHop * scales + scale] = product.at(i - samples.begin);
        };
        const std::vector<double> total = bank.crossPower(bank.spectrumOf(samples.of(left), means[0]),
                                                          bank.spectrumOf(samples.of(right), means[1]), addToMap);
        std::copy_n(total.data() + lead, count, power.total.data() + first);
    };
    if (!left.empty())
        forEachInParallel((left.size() + block - 1) / block, transformBlock, progress);
    return power;
}

std::vector<double> coherenceIndex(std::span<const double> power, double greatest, double rateHz)
{
    std::vector<double> index = lowPass(power, 5, rateHz);
    for (double& value : index)
        value = std::clamp(value / greatest, 0.0, 1.0);
    return index;
}

std::vector<IndexRange> sustainedDrops(std::span<const double> index, double rateHz, double slope, double leastS)
{
    const std::vector<double> slopes = derivative(index, rateHz);
    std::vector<IndexRange> drops = runsWhere({0, slopes.size()}, [&](std::size_t i) { return slopes[i] < -slope; });
    std::erase_if(drops, [&](const IndexRange& drop) { return double(drop.size()) <= leastS * rateHz; });
    return drops;
}

std::vector<Transition> classifyTransitions(std::span<const double> index, double rateHz, double high, double low,
                                            double sharp)
{
    std::vector<Transition> transitions;
    std::optional<std::size_t> lastHigh;
    for (std::size_t i = 0; i < index.size(); ++i) {
        if (index[i] > high)
            lastHigh = i;
        if (!lastHigh || !(index[i] < low))
            continue;
        Transition transition{.fall = {*std::exchange(lastHigh, std::nullopt), i + 1}, .recovery = i};
        const IndexRange around{transition.fall.begin - std::min<std::size_t>(transition.fall.begin, 1),
                                std::min(i + 2, index.size())};
        const std::vector<double> slopes = derivative(around.of(index), rateHz);
        const auto falling = std::span(slopes).subspan(transition.fall.begin - around.begin, transition.fall.size());
        transition.steepest = std::ranges::min(falling);
        bool hesitates = false;
        for (std::size_t k = 1; k + 1 < falling.size(); ++k)
            hesitates = hesitates || (falling[k] > falling[k - 1] && falling[k] >= falling[k + 1]);
        using Kind = Transition::Kind;
        transition.kind = transition.steepest < -sharp ? Kind::Vol : hesitates ? Kind::Fog : Kind::Smooth;
        while (transition.recovery < index.size() && index[transition.recovery] < low)
            ++transition.recovery;
        transitions.push_back(transition);
    }
    return transitions;
}

} // namespace fogscope
