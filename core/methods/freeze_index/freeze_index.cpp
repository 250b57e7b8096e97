#include "core/methods/freeze_index/freeze_index.h"

#include "core/base/error.h"
#include "core/base/parallel.h"
#include "core/base/samples.h"
#include "core/dsp/series.h"

#include <algorithm>
#include <bit>
#include <cmath>

namespace fogscope {
namespace {

struct OlderVariant {
    const char* name;
    double windowS;
    double stepS;
    Band locomotion;
    Band freeze;
    Taper (*taper)(std::size_t);
    double exponent;
    bool logarithmic;
    double threshold;
};

// Moore gives no step, and Cockx steps by one sample at 256 Hz.
constexpr std::array olderTable{
    OlderVariant{"moore", 6, 0.1, {0.5, 3}, {3, 8}, flatTaper, 2, true, 2.3},
    OlderVariant{"bachlin", 4, 0.5, {0.5, 3}, {3, 8}, flatTaper, 1, false, 1.5},
    OlderVariant{"moore2013", 7.5, 0.2, {0, 3}, {3, 8}, flatTaper, 2, false, 3},
    OlderVariant{"zach", 2, 0.1, {0.5, 3}, {3, 8}, flatTaper, 2, true, 1.47},
    OlderVariant{"cockx", 3, 1.0 / 256, {0.5, 3}, {3.5, 8}, hannTaper, 2, true, missing},
};

std::size_t samplesIn(double seconds, double rateHz)
{
    return std::max<std::size_t>(1, std::lround(seconds * rateHz));
}

} // namespace

double FreezeIndexDefinition::indexOfRatio(double ratio) const
{
    const double raised = exponent == 1 ? ratio : std::pow(ratio, exponent);
    return logarithmic ? std::log(100 * raised) : raised;
}

FreezeIndexDefinition multitaperDefinition(double rateHz, const MultitaperSettings& settings)
{
    const std::size_t size = samplesIn(settings.windowS, rateHz) + 1;
    if (2 * settings.bandwidth >= double(size) || settings.tapers >= size)
        fail("A window of {} samples is too short for {} tapers of bandwidth {}. Lengthen the window.", size,
             settings.tapers, settings.bandwidth);
    return {.estimator = {slepianTapers(size, settings.bandwidth, settings.tapers), 8 * std::bit_floor(size), rateHz},
            .hop = std::max<std::size_t>(1, size / 32),
            .locomotion = {0.5, settings.splitHz},
            .freeze = {settings.splitHz, 8},
            .smoothing = settings.smoothing};
}

const std::vector<std::string>& olderVariants()
{
    static const std::vector<std::string> names = [] {
        std::vector<std::string> all(olderTable.size());
        std::ranges::transform(olderTable, all.begin(), &OlderVariant::name);
        return all;
    }();
    return names;
}

FreezeIndexDefinition olderDefinition(const std::string& variant, double rateHz)
{
    const auto* row = std::ranges::find(olderTable, variant, &OlderVariant::name);
    if (row == olderTable.end())
        fail("There is no freeze index variant \"{}\".", variant);
    const std::size_t size = samplesIn(row->windowS, rateHz);
    return {.estimator = {.tapers = {row->taper(size)}, .fftSize = size, .rateHz = rateHz, .removesSlope = false},
            .hop = samplesIn(row->stepS, rateHz),
            .locomotion = row->locomotion,
            .freeze = row->freeze,
            .exponent = row->exponent,
            .logarithmic = row->logarithmic};
}

double publishedThreshold(const std::string& variant)
{
    const auto* row = std::ranges::find(olderTable, variant, &OlderVariant::name);
    return row == olderTable.end() ? missing : row->threshold;
}

FreezeIndexEstimator::FreezeIndexEstimator(FreezeIndexDefinition definition)
    : m_definition(std::move(definition)),
      m_power(m_definition.estimator, {m_definition.locomotion, m_definition.freeze})
{
}

FreezeIndex FreezeIndexEstimator::operator()(std::span<const double> signal, const Progress& progress) const
{
    constexpr std::size_t batch = 240;
    const std::size_t size = m_power.windowSize();
    const std::size_t hop = m_definition.hop;
    const std::size_t count = windowCount(signal.size(), size, hop);

    FreezeIndex index;
    for (std::vector<double>* series : {&index.timeS, &index.values, &index.locomotionPower, &index.freezePower})
        series->resize(count);
    const auto estimate = [&](IndexRange windows) {
        const auto powers = m_power.of(signal.subspan(windows.begin * hop), hop, windows.size());
        for (std::size_t i = windows.begin; i < windows.end; ++i) {
            const double locomotion = index.locomotionPower[i] = powers[0][i - windows.begin];
            const double freeze = index.freezePower[i] = powers[1][i - windows.begin];
            index.timeS[i] = (double(i * hop) + double(size - 1) / 2) / m_definition.estimator.rateHz;
            index.values[i] = locomotion > 0 && freeze > 0 ? m_definition.indexOfRatio(freeze / locomotion) : missing;
        }
    };
    forEachPiece({0, count}, estimate, batch, progress);
    index.values = movingAverage(index.values, m_definition.smoothing);
    return index;
}

FreezeIndex freezeIndex(std::span<const double> signal, double rateHz, const MultitaperSettings& settings)
{
    return FreezeIndexEstimator(multitaperDefinition(rateHz, settings))(signal);
}

} // namespace fogscope
