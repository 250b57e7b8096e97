#include "core/methods/coherence/coherence.h"

#include "core/dsp/fft.h"
#include "core/dsp/filter.h"
#include "core/dsp/series.h"
#include "core/model/parallel.h"

#include <Eigen/Core>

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

/// Each frequency's wavelet, over the bins from −reach to reach of a transform of `size`.
std::vector<std::vector<double>> waveletSpectra(std::ptrdiff_t size, double rateHz, int order)
{
    const double peak = (1 + std::sqrt(1 + 8 * order)) / 2;
    std::vector<std::vector<double>> wavelets;
    for (const double frequencyHz : waveletFrequenciesHz()) {
        const double scale = peak / (2 * std::numbers::pi * frequencyHz);
        const double perBin = scale * 2 * std::numbers::pi * rateHz / double(size);
        // Further than this from its peak, the wavelet is under 10⁻¹² of it.
        const auto reach = std::min(std::ptrdiff_t((peak + 11) / perBin), (size - 1) / 2);
        std::vector<double>& wavelet = wavelets.emplace_back();
        for (std::ptrdiff_t bin = -reach; bin <= reach; ++bin) {
            const double w = double(bin) * perBin;
            wavelet.push_back(std::sqrt(scale) * std::pow(w, order) * std::exp(-(w - 1) * (w - 1) / 4) / double(size));
        }
    }
    return wavelets;
}

/// Leaves the signal's transform by one wavelet in the buffer.
void applyWavelet(Fft& fft, const std::vector<Complex>& spectrum, const std::vector<double>& wavelet)
{
    const std::span<Complex> buffer = fft.buffer();
    const std::size_t reach = wavelet.size() / 2;
    const std::size_t negative = buffer.size() - reach;
    for (std::size_t bin = 0; bin <= reach; ++bin)
        buffer[bin] = spectrum[bin] * wavelet[reach + bin];
    std::ranges::fill(buffer.subspan(reach + 1, negative - reach - 1), Complex());
    for (std::size_t bin = 0; bin < reach; ++bin)
        buffer[negative + bin] = spectrum[negative + bin] * wavelet[bin];
    fft.inverse();
}

} // namespace

CrossWaveletPower crossWaveletPower(std::span<const double> left, std::span<const double> right, double rateHz,
                                    int order, std::size_t mapHop, const Progress& progress)
{
    // The signal is transformed in blocks that fit the processor's cache. The widest wavelet dies away within the
    // margins.
    const auto margin = std::size_t(8 * rateHz);
    const std::size_t size = std::min(std::bit_ceil(8 * margin), fastFftSize(left.size() + 2 * margin));
    const std::size_t block = size - 2 * margin;
    const auto wavelets = waveletSpectra(std::ptrdiff_t(size), rateHz, order);
    const std::array sides{left, right};
    const std::array means{mean(left), mean(right)};
    // While one plan lives, FFTW shares its tables with the others.
    const Fft tables(size);

    CrossWaveletPower power{std::vector<double>(left.size())};
    power.map.resize(mapHop == 0 ? 0 : (left.size() + mapHop - 1) / mapHop * wavelets.size());
    const auto transformBlock = [&](std::size_t number, const Progress& /*step*/) {
        const std::size_t first = number * block;
        const std::size_t lead = std::min(first, margin);
        Fft fft(size);
        std::array<std::vector<Complex>, 2> spectra;
        for (std::size_t side = 0; side < 2; ++side) {
            fft.load(sides.at(side).subspan(first - lead, std::min(lead + block + margin, left.size() - first + lead)),
                     means.at(side));
            fft.forward();
            spectra.at(side).assign(fft.buffer().begin(), fft.buffer().end());
        }
        const auto count = Eigen::Index(std::min(block, left.size() - first));
        const Eigen::Map<const Eigen::ArrayXcd> transformed(fft.buffer().data() + lead, count);
        Eigen::ArrayXd product(count);
        for (std::size_t s = 0; s < wavelets.size(); ++s) {
            applyWavelet(fft, spectra[0], wavelets[s]);
            product = transformed.abs2();
            applyWavelet(fft, spectra[1], wavelets[s]);
            product *= transformed.abs2();
            product = product.sqrt();
            Eigen::Map<Eigen::ArrayXd>(power.total.data() + first, count) += product;
            for (std::size_t i = mapHop == 0 ? left.size() : (first + mapHop - 1) / mapHop * mapHop;
                 i < first + std::size_t(count); i += mapHop)
                power.map[i / mapHop * wavelets.size() + s] = product(Eigen::Index(i - first));
        }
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
    const std::vector<double> slopes = derivative(index, rateHz);
    std::vector<Transition> transitions;
    std::optional<std::size_t> lastHigh;
    for (std::size_t i = 0; i < index.size(); ++i) {
        if (index[i] > high)
            lastHigh = i;
        if (!lastHigh || !(index[i] < low))
            continue;
        Transition transition{.fall = {*std::exchange(lastHigh, std::nullopt), i + 1}, .recovery = i};
        const auto falling = transition.fall.of(slopes);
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
