#include "core/dsp/hilbert.h"

#include "core/dsp/filter.h"

#include <algorithm>
#include <cmath>

namespace fogscope {

std::vector<Complex> analyticSignal(std::span<const double> signal, double rateHz, std::optional<PassBand> band)
{
    const std::size_t size = signal.size();
    if (size == 0)
        return {};
    Fft fft(size);
    fft.load(signal);
    fft.forward();
    for (std::size_t bin = 0; bin < size; ++bin) {
        double gain = bin == 0 || 2 * bin > size ? 0 : 2 * bin == size ? 1 : 2;
        if (band && gain > 0) {
            const double hz = double(bin) * rateHz / double(size);
            gain /= 1 + std::pow((hz * hz - band->lowHz * band->highHz) / (hz * (band->highHz - band->lowHz)), 4);
        }
        fft.buffer()[bin] *= gain / double(size);
    }
    fft.inverse();
    return {fft.buffer().begin(), fft.buffer().end()};
}

std::vector<double> resampled(std::span<const double> signal, double fromHz, double toHz, double offset)
{
    const double step = fromHz / toHz;
    if (offset > double(signal.size()) - 1 + 1e-6)
        return {};
    if (signal.size() < 2 || offset + std::abs(step - 1) * double(signal.size()) < 1e-3)
        return {signal.begin(), signal.end()};
    const std::vector<double> smooth = lowPass(signal, step > 1 ? 0.4 * toHz : fromHz, fromHz);
    std::vector<double> values(std::size_t((double(signal.size() - 1) - offset) / step + 1e-6) + 1);
    for (std::size_t i = 0; i < values.size(); ++i) {
        const double position = offset + double(i) * step;
        const std::size_t before = std::min(std::size_t(position), smooth.size() - 2);
        values[i] = std::lerp(smooth[before], smooth[before + 1], position - double(before));
    }
    return values;
}

} // namespace fogscope
