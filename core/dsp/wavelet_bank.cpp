#include "core/dsp/wavelet_bank.h"

#include "core/dsp/wide.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <numbers>

namespace fogscope {
namespace {

std::size_t shortSizeFor(const BandFilter& filter)
{
    return std::min<std::size_t>(std::bit_ceil(filter.gains.size()), 2048);
}

/// The standard product checks for infinities, which keeps it from being vectorised.
FOGSCOPE_WIDE void multiplyBins(std::span<Complex> bins, const Complex* factors)
{
    auto* __restrict a = reinterpret_cast<double*>(bins.data());
    const auto* __restrict b = reinterpret_cast<const double*>(factors);
    for (std::size_t i = 0; i < 2 * bins.size(); i += 2) {
        const double real = a[i] * b[i] - a[i + 1] * b[i + 1];
        a[i + 1] = a[i] * b[i + 1] + a[i + 1] * b[i];
        a[i] = real;
    }
}

FOGSCOPE_WIDE void multiplyMagnitudes(std::span<const Complex> left, const Complex* right, double* __restrict product,
                                      double* __restrict sum)
{
    const auto* a = reinterpret_cast<const double*>(left.data());
    const auto* b = reinterpret_cast<const double*>(right);
    for (std::size_t i = 0; i < left.size(); ++i) {
        product[i] = std::sqrt((a[2 * i] * a[2 * i] + a[2 * i + 1] * a[2 * i + 1]) *
                               (b[2 * i] * b[2 * i] + b[2 * i + 1] * b[2 * i + 1]));
        sum[i] += product[i];
    }
}

/// Transforms a band as if it started at bin 0, which turns each sample's angle and leaves its magnitude. What is
/// beyond the transform's size is folded back onto its start.
void transformBand(const FftPlan& inverse, const std::vector<Complex>& band, std::vector<Complex>& folded,
                   std::vector<Complex>& samples)
{
    if (band.size() == samples.size())
        return inverse.run(band, samples);
    folded.assign(band.begin(), band.begin() + std::ssize(samples));
    for (std::size_t from = folded.size(); from < band.size(); from += folded.size())
        std::ranges::transform(folded, std::span(band).subspan(from), folded.begin(), std::plus());
    inverse.run(folded, samples);
}

} // namespace

WaveletBank::WaveletBank(std::size_t size, std::vector<BandFilter> filters)
    : m_filters(std::move(filters)), m_delay(size), m_forward(size, FftPlan::Direction::Forward)
{
    for (std::size_t i = 0; i < size; ++i)
        m_delay[i] = std::polar(1.0, 2 * std::numbers::pi * (double(i) / double(size) - 0.5));
    for (const BandFilter& filter : m_filters)
        m_inverses.try_emplace(shortSizeFor(filter), shortSizeFor(filter), FftPlan::Direction::Inverse);
}

std::vector<Complex> WaveletBank::spectrumOf(std::span<const double> values, double offset) const
{
    std::vector<Complex> padded(m_delay.size());
    std::vector<Complex> spectrum(padded.size());
    std::ranges::transform(values, padded.begin(), [offset](double x) { return x - offset; });
    m_forward.run(padded, spectrum);
    std::rotate(spectrum.begin(), spectrum.begin() + std::ssize(spectrum) / 2, spectrum.end());
    return spectrum;
}

std::vector<double> WaveletBank::crossPower(const std::vector<Complex>& left, const std::vector<Complex>& right,
                                            const std::function<void(std::size_t, const Product&)>& each) const
{
    const std::array spectra{left.data(), right.data()};
    std::vector<double> total(m_delay.size());
    std::vector<double> product(total.size());
    std::vector<double> sum(total.size());
    std::array<std::vector<Complex>, 2> bands;
    std::array<std::vector<Complex>, 2> samples;
    std::vector<Complex> folded;
    for (std::size_t number = 0; number < m_filters.size(); ++number) {
        const BandFilter& filter = m_filters[number];
        const std::ptrdiff_t first = std::ssize(total) / 2 + filter.firstBin;
        const std::size_t size = shortSizeFor(filter);
        const std::size_t stride = total.size() / size;
        for (std::size_t side = 0; side < 2; ++side) {
            samples.at(side).resize(size);
            bands.at(side).assign(std::max(size, filter.gains.size()), 0);
            std::transform(filter.gains.begin(), filter.gains.end(), spectra.at(side) + first, bands.at(side).begin(),
                           std::multiplies());
        }
        for (std::size_t phase = 0; phase < stride; ++phase) {
            for (std::size_t side = 0; side < 2; ++side) {
                transformBand(m_inverses.at(size), bands.at(side), folded, samples.at(side));
                multiplyBins(std::span(bands.at(side)).first(filter.gains.size()), m_delay.data() + first);
            }
            multiplyMagnitudes(samples[0], samples[1].data(), &product[phase * size], &sum[phase * size]);
        }
        each(number, {product, stride});
        // Putting samples in order is slow, so it is done once for all filters of one stride.
        if (number + 1 < m_filters.size() && shortSizeFor(m_filters[number + 1]) == size)
            continue;
        for (std::size_t phase = 0; phase < stride; ++phase) {
            for (std::size_t i = 0; i < size; ++i)
                total[i * stride + phase] += sum[phase * size + i];
        }
        std::ranges::fill(sum, 0);
    }
    return total;
}

} // namespace fogscope
