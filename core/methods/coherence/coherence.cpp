#include "core/methods/coherence/coherence.h"

#include "core/dsp/fft.h"
#include "core/dsp/filter.h"
#include "core/dsp/series.h"

#include <algorithm>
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

CrossWaveletPower crossWaveletPower(std::span<const double> left, std::span<const double> right, double rateHz,
                                    int order, std::size_t mapHop, const Progress& progress)
{
    // The padding keeps the ends of the signal from meeting.
    Fft fft(fastFftSize(left.size() + std::size_t(16 * rateHz)));
    const std::span<Complex> buffer = fft.buffer();
    const auto size = std::ssize(buffer);
    std::vector<std::vector<Complex>> spectra;
    for (const auto side : {left, right}) {
        fft.load(side, mean(side));
        fft.forward();
        spectra.emplace_back(buffer.begin(), buffer.end());
    }

    const std::vector<double>& frequencies = waveletFrequenciesHz();
    const double peak = (1 + std::sqrt(1 + 8 * order)) / 2;
    CrossWaveletPower power{std::vector<double>(left.size())};
    power.map.resize(mapHop == 0 ? 0 : (left.size() + mapHop - 1) / mapHop * frequencies.size());
    std::vector<double> product(left.size());
    for (std::size_t s = 0; s < frequencies.size(); ++s) {
        progress.report(double(s) / double(frequencies.size()));
        const double scale = peak / (2 * std::numbers::pi * frequencies[s]);
        const double perBin = scale * 2 * std::numbers::pi * rateHz / double(size);
        // Further than this from its peak, the wavelet is under 10⁻¹² of it.
        const auto reach = std::min(std::ptrdiff_t((peak + 11) / perBin), (size - 1) / 2);
        std::vector<double> wavelet;
        for (std::ptrdiff_t bin = -reach; bin <= reach; ++bin) {
            const double w = double(bin) * perBin;
            wavelet.push_back(std::sqrt(scale) * std::pow(w, order) * std::exp(-(w - 1) * (w - 1) / 4) / double(size));
        }
        std::ranges::fill(product, 1);
        for (const std::vector<Complex>& spectrum : spectra) {
            std::ranges::fill(buffer, 0);
            for (std::ptrdiff_t bin = -reach; bin <= reach; ++bin) {
                const auto at = std::size_t(bin < 0 ? bin + size : bin);
                buffer[at] = spectrum[at] * wavelet[std::size_t(bin + reach)];
            }
            fft.inverse();
            for (std::size_t i = 0; i < product.size(); ++i)
                product[i] *= std::norm(buffer[i]);
        }
        for (std::size_t i = 0; i < product.size(); ++i)
            power.total[i] += std::sqrt(product[i]);
        for (std::size_t i = 0; mapHop > 0 && i < product.size(); i += mapHop)
            power.map[i / mapHop * frequencies.size() + s] = std::sqrt(product[i]);
    }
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
