#include "core/methods/suggest/features.h"

#include "core/base/parallel.h"
#include "core/dsp/fft.h"
#include "core/dsp/filter.h"
#include "core/dsp/series.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace fogscope::suggest {
namespace {

using Series = std::vector<double>;
using Axes = std::vector<Series>;

constexpr auto oneSecond = std::size_t(signalRateHz);
constexpr double slowestStrideHz = 0.4;
constexpr double tremblingFromHz = 3;
constexpr double tremblingToHz = 8;
constexpr double highestFeatureHz = 16;
constexpr double driftHz = 0.3;

/// About the power of a sensor at rest. Adding it before a log or a ratio keeps noise from looking like a signal.
double noisePower(Quantity quantity)
{
    return quantity == Quantity::Acceleration ? 1e-2 : 1e-3;
}

std::vector<Feature> declareFeatures(Quantity quantity)
{
    std::vector<Feature> features;
    const auto add = [&](int direction, const std::string& words, std::initializer_list<const char*> names) {
        for (const char* name : names)
            features.push_back({name, direction, words});
    };
    const std::string trembling = "trembling (3–8 Hz) is strong compared with stepping";
    add(-1, "the leg swings little", {"stepping_2s", "stepping_4s", "swing_1s", "swing_2s"});
    add(-1, "steps are small before and after", {"swing_before", "swing_after", "swing_around"});
    add(-1, "steps are smaller than elsewhere in the trial",
        {"swing_1s_relative", "swing_2s_relative", "swing_drop", "swing_dip"});
    add(1, trembling, {"index_1s", "index_2s", "index_4s", "index_before", "index_after", "index_around"});
    add(1, "movements are quicker than steps", {"centroid_2s", "centroid_4s"});
    add(1, "more trembling than elsewhere in the trial", {"index_2s_relative", "centroid_2s_relative"});
    add(-1, "the stepping rhythm is lost", {"regularity"});
    add(1, "the stepping rhythm is lost", {"entropy"});
    add(1, "movement comes in jerks", {"crest"});
    if (quantity == Quantity::Acceleration)
        add(1, trembling, {"magnitude_index"});
    else
        add(-1, "the leg hardly turns", {"rotation_2s", "rotation_4s"});
    return features;
}

std::span<const double> windowAt(const Series& series, std::size_t centre, std::size_t size)
{
    return std::span(series).subspan(std::min(centre - std::min(centre, size / 2), series.size() - size), size);
}

/// Power by frequency under a Hann window, summed over axes.
class SummedSpectrum {
public:
    explicit SummedSpectrum(std::size_t size) : m_fft(size), m_taper(size), m_power(size / 2)
    {
        for (std::size_t i = 0; i < size; ++i)
            m_taper[i] = std::pow(std::sin(std::numbers::pi * (double(i) + 0.5) / double(size)), 2);
    }

    void measure(const Axes& axes, std::size_t centre)
    {
        const auto size = double(m_taper.size());
        std::ranges::fill(m_power, 0);
        for (const Series& axis : axes) {
            const auto window = windowAt(axis, centre, m_taper.size());
            const double level = std::inner_product(window.begin(), window.end(), m_taper.begin(), 0.0) / (size / 2);
            for (std::size_t i = 0; i < window.size(); ++i)
                m_fft.buffer()[i] = (window[i] - level) * m_taper[i];
            m_fft.forward();
            for (std::size_t bin = 0; bin < m_power.size(); ++bin)
                m_power[bin] += std::norm(m_fft.buffer()[bin]) * 2 / (size * size * 3 / 8);
        }
    }

    double stepping() const { return powerIn(slowestStrideHz, tremblingFromHz); }
    double trembling() const { return powerIn(tremblingFromHz, tremblingToHz); }
    /// The freeze index, as a log₁₀.
    double index(double noise) const { return std::log10((trembling() + noise / 10) / (stepping() + noise)); }

    /// The mean of log₂ frequency, and the entropy.
    std::pair<double, double> shape(double noise) const
    {
        const std::size_t first = binAt(slowestStrideHz);
        const std::size_t last = binAt(highestFeatureHz);
        const double total = powerIn(slowestStrideHz, highestFeatureHz) + double(last - first) * noise / 100;
        double centroid = 0;
        double entropy = 0;
        for (std::size_t bin = first; bin < last; ++bin) {
            const double share = (m_power[bin] + noise / 100) / total;
            centroid += share * std::log2(double(bin) * signalRateHz / double(m_taper.size()));
            entropy -= share * std::log(share);
        }
        return {centroid, entropy};
    }

private:
    std::size_t binAt(double hz) const { return std::size_t(std::ceil(hz * double(m_taper.size()) / signalRateHz)); }
    double powerIn(double fromHz, double toHz) const
    {
        return std::accumulate(m_power.data() + binAt(fromHz), m_power.data() + binAt(toHz), 0.0);
    }

    Fft m_fft;
    Series m_taper;
    Series m_power;
};

/// The highest autocorrelation, over a window of half the transform's size, at the lags of a stride: 0.7 to 2 s.
double regularityAt(const Axes& axes, std::size_t centre, double noise, Fft& fft)
{
    const std::size_t size = fft.buffer().size() / 2;
    Series power(2 * size);
    for (const Series& axis : axes) {
        const auto window = windowAt(axis, centre, size);
        fft.load(window, mean(window));
        fft.forward();
        for (std::size_t bin = 0; bin < power.size(); ++bin)
            power[bin] += std::norm(fft.buffer()[bin]) / double(power.size());
    }
    fft.load(power);
    fft.inverse();
    double highest = -1;
    for (auto lag = std::size_t(std::ceil(0.7 * signalRateHz)); lag <= 2 * oneSecond; ++lag)
        highest = std::max(highest, fft.buffer()[lag].real() / double(size - lag) /
                                        (fft.buffer()[0].real() / double(size) + noise));
    return highest;
}

template <typename Change>
Axes eachAxis(Axes axes, Change change)
{
    for (Series& axis : axes)
        axis = change(axis);
    return axes;
}

Series withoutDrift(const Series& series)
{
    Series rest = lowPass(series, driftHz, signalRateHz);
    std::ranges::transform(series, rest, rest.begin(), std::minus());
    return rest;
}

/// A gyroscope's angle of swing, or an accelerometer's speed.
Series swingOf(const Series& series)
{
    Series sum = withoutDrift(series);
    double total = 0;
    for (double& value : sum)
        value = total += value / signalRateHz;
    return withoutDrift(sum);
}

Series lengthsOf(const Axes& axes, double exponent = 1)
{
    Series lengths(axes[0].size());
    for (std::size_t i = 0; i < lengths.size(); ++i)
        lengths[i] = std::pow(Vector3(axes[0][i], axes[1][i], axes[2][i]).norm(), exponent);
    return lengths;
}

/// For each row, `reduce` of the rows from `fromS` to `toS` after it, or of the nearest that there are.
template <typename Reduce>
Series overRows(const Series& series, double fromS, double toS, Reduce reduce)
{
    Series reduced(series.size());
    for (std::size_t i = 0; i < series.size(); ++i) {
        const auto rowAt = [&](double afterS) {
            return std::size_t(std::clamp(double(i) + afterS * rowRateHz, 0.0, double(series.size() - 1)));
        };
        reduced[i] = reduce(IndexRange{rowAt(fromS), rowAt(toS) + 1}.of(series));
    }
    return reduced;
}

/// A sensor's signal, in the forms that its features are taken from.
struct SignalForms {
    Axes axes;
    Axes slow;
    Axes magnitude;
    Series swingSquared;
    Series vigour;
};

/// The features that need only the window around a row. The first row is at the start of `centres`.
Columns windowFeatures(const SignalForms& forms, Quantity quantity, IndexRange centres)
{
    const bool isAcceleration = quantity == Quantity::Acceleration;
    const double noise = noisePower(quantity);
    const Axes& axes = forms.axes;
    SummedSpectrum brief(oneSecond);
    SummedSpectrum middle(2 * oneSecond);
    SummedSpectrum wide(4 * oneSecond);
    Fft correlator(8 * oneSecond);
    Columns columns;
    for (std::size_t centre = centres.begin; centre < centres.end; centre += rowStep) {
        const auto put = [&](const char* name, double value) { columns[name].push_back(value); };
        const auto meanOver = [&](const Series& series, std::size_t seconds) {
            return mean(windowAt(series, centre, seconds * oneSecond));
        };
        for (SummedSpectrum* spectrum : {&brief, &middle, &wide})
            spectrum->measure(axes, centre);
        put(powerColumn, std::log10(brief.stepping() + brief.trembling() + noise / 1000));
        put("stepping_2s", std::log10(middle.stepping() + noise));
        put("stepping_4s", std::log10(wide.stepping() + noise));
        put("index_1s", brief.index(noise));
        put("index_2s", middle.index(noise));
        put("index_4s", wide.index(noise));
        put("centroid_2s", middle.shape(noise).first);
        const auto [centroid, entropy] = wide.shape(noise);
        put("centroid_4s", centroid);
        put("entropy", entropy);
        put("regularity", regularityAt(forms.slow, centre, noise, correlator));
        put("swing_1s", std::log10(meanOver(forms.swingSquared, 1) + noise / 10));
        put("swing_2s", std::log10(meanOver(forms.swingSquared, 2) + noise / 10));
        const double peak = std::ranges::max(windowAt(forms.vigour, centre, 2 * oneSecond));
        put("crest", std::log10((peak + std::sqrt(noise)) / (meanOver(forms.vigour, 2) + std::sqrt(noise))));
        if (isAcceleration) {
            middle.measure(forms.magnitude, centre);
            put("magnitude_index", middle.index(noise));
            continue;
        }
        const auto rotationOver = [&](std::size_t seconds) {
            const Vector3 net(meanOver(axes[0], seconds), meanOver(axes[1], seconds), meanOver(axes[2], seconds));
            return std::log10(net.norm() + 0.02);
        };
        put("rotation_2s", rotationOver(2));
        put("rotation_4s", rotationOver(4));
    }
    return columns;
}

void addContextFeatures(Columns& columns)
{
    for (const std::string name : {"swing", "index"}) {
        const Series& brief = columns.at(name + "_1s");
        columns[name + "_before"] = overRows(brief, -3, -1, mean);
        columns[name + "_after"] = overRows(brief, 1, 3, mean);
        columns[name + "_around"] = overRows(brief, -4, 4, mean);
    }
    const auto highest = [](std::span<const double> values) { return std::ranges::max(values); };
    const Series& swing = columns.at("swing_1s");
    const Series& longSwing = columns.at("swing_2s");
    const Series before = overRows(swing, -6, 0, highest);
    const Series after = overRows(swing, 0, 6, highest);
    const Series near = overRows(longSwing, -10, 10, highest);
    for (std::size_t i = 0; i < swing.size(); ++i) {
        columns["swing_drop"].push_back(longSwing[i] - near[i]);
        columns["swing_dip"].push_back(swing[i] - std::min(before[i], after[i]));
    }
}

} // namespace

const std::vector<Feature>& featuresOf(Quantity quantity)
{
    static const std::vector<Feature> ofAcceleration = declareFeatures(Quantity::Acceleration);
    static const std::vector<Feature> ofAngularVelocity = declareFeatures(Quantity::AngularVelocity);
    return quantity == Quantity::Acceleration ? ofAcceleration : ofAngularVelocity;
}

std::vector<Vector3> resampled(Vectors values, std::span<const double> timeS, double rateHz, double startS,
                               std::size_t count)
{
    // A Hann-windowed sinc, tabulated from its centre to its end.
    constexpr int lobes = 6;
    constexpr std::size_t steps = 4096;
    static const Series kernel = [] {
        Series table(steps + 1, 1);
        for (std::size_t i = 1; i <= steps; ++i) {
            const double angle = std::numbers::pi * double(i) / steps;
            table[i] = std::sin(lobes * angle) / (lobes * angle) * (1 + std::cos(angle)) / 2;
        }
        return table;
    }();
    const double reachS = lobes / (2 * std::min(20.0, 0.45 * rateHz));

    std::vector<Vector3> samples(count);
    std::size_t first = 0;
    for (std::size_t j = 0; j < count; ++j) {
        const double atS = startS + double(j) / signalRateHz;
        while (first + 1 < timeS.size() && timeS[first] <= atS - reachS)
            ++first;
        Vector3 sum = Vector3::Zero();
        double weights = 0;
        for (std::size_t i = first; i < timeS.size() && std::abs(timeS[i] - atS) < reachS; ++i) {
            const double weight = kernel[std::size_t(std::lround(std::abs(timeS[i] - atS) / reachS * steps))];
            sum += weight * values[i];
            weights += weight;
        }
        samples[j] = weights > 0.25 ? Vector3(sum / weights) : values[first];
    }
    return samples;
}

Columns localFeatures(Vectors signal, Quantity quantity, std::size_t firstCentre, const Progress& progress)
{
    SignalForms forms{{componentsOf(signal, Vector3::UnitX()), componentsOf(signal, Vector3::UnitY()),
                       componentsOf(signal, Vector3::UnitZ())}};
    forms.slow = eachAxis(forms.axes, [](const Series& axis) { return lowPass(axis, 4, signalRateHz); });
    forms.magnitude = {lengthsOf(forms.axes)};
    forms.swingSquared = lengthsOf(eachAxis(forms.axes, swingOf), 2);
    forms.vigour =
        quantity == Quantity::Acceleration ? lengthsOf(eachAxis(forms.axes, withoutDrift)) : forms.magnitude[0];

    constexpr std::size_t pieceSize = 256 * rowStep;
    std::vector<Columns> pieces(signal.size() / pieceSize + 1);
    const auto measure = [&](IndexRange centres) {
        pieces[(centres.begin - firstCentre) / pieceSize] = windowFeatures(forms, quantity, centres);
    };
    forEachPiece({std::min(firstCentre, signal.size()), signal.size()}, measure, pieceSize, progress);
    Columns columns;
    for (const Columns& piece : pieces) {
        for (const auto& [name, values] : piece)
            std::ranges::copy(values, std::back_inserter(columns[name]));
    }
    addContextFeatures(columns);
    return columns;
}

void addRelativeFeatures(Columns& columns, Quantity quantity)
{
    const Series& stepping = columns.at("stepping_2s");
    const double activeFrom = quantity == Quantity::Acceleration ? -0.7 : -1.5;
    // The reference is the person's better stepping: the quartile of their active time that is least like FOG.
    for (const auto& [name, fraction] :
         {std::pair{"swing_1s", 0.75}, {"swing_2s", 0.75}, {"index_2s", 0.25}, {"centroid_2s", 0.25}}) {
        Series values = columns.at(name);
        Series active;
        for (std::size_t i = 0; i < values.size(); ++i) {
            if (stepping[i] > activeFrom)
                active.push_back(values[i]);
        }
        const double reference = quantile(double(active.size()) > 2 * rowRateHz ? active : values, fraction);
        for (double& value : values)
            value -= reference;
        columns[std::string(name) + "_relative"] = std::move(values);
    }
}

} // namespace fogscope::suggest
