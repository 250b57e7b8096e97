#include "core/methods/pfog/pfog.h"

#include "core/base/parallel.h"

#include <Eigen/LU>

#include <cmath>
#include <utility>

namespace fogscope {
namespace {

constexpr double backgroundRate = -15;
constexpr double historyScale = 35;

} // namespace

std::size_t detectorWindow(double rateHz)
{
    return std::max<std::size_t>(3, std::lround(pfogBinS * rateHz));
}

double PointProcessFilter::probability() const
{
    return 1 / (1 + std::exp(-backgroundRate - historyScale * m_theta.cwiseAbs2().dot(m_activity)));
}

double PointProcessFilter::update(int spikes, int samples, double weight)
{
    const auto pushFront = [](History& history, double newest) {
        std::shift_right(history.data(), history.data() + history.size(), 1);
        history(0) = newest;
    };
    pushFront(m_activity, spikes > 0 ? weight : 0);

    const double predicted = probability();
    const double surprise = spikes - samples * predicted;
    const History gradient = 2 * historyScale * m_theta.cwiseProduct(m_activity);
    Matrix information = (m_covariance + processNoise * Matrix::Identity()).inverse();
    information += samples * predicted * (1 - predicted) * gradient * gradient.transpose();
    information.diagonal() -= surprise * 2 * historyScale * m_activity;
    m_covariance = information.inverse();
    m_theta += m_covariance * gradient * surprise;

    pushFront(m_probabilities, probability());
    return m_probabilities.mean();
}

double speedWeight(double speed, double sigmaS)
{
    return std::exp(-speed * speed / (2 * sigmaS * sigmaS));
}

PfogTracker::PfogTracker(double rateHz, const PfogSettings& settings)
    : m_rateHz(rateHz), m_settings(settings), m_navigator(rateHz), m_sample(detectorWindow(rateHz) / 2)
{
}

std::optional<PfogBin> PfogTracker::push(const Vector3& acceleration, const Vector3& angularVelocity,
                                         DetectorStatistics statistics)
{
    const bool isStillOrTrembling = statistics.first < m_settings.firstThreshold;
    const bool isStill = isStillOrTrembling && statistics.second < m_settings.secondThreshold;
    const bool isTrembling = isStillOrTrembling && !isStill;
    m_navigator.update(acceleration, angularVelocity, isStill);
    m_bin.spikes += std::exchange(m_wasTrembling, isTrembling) == !isTrembling ? 1 : 0;
    m_bin.zeroVelocity += isStill ? 1 : 0;
    m_bin.trembling += isTrembling ? 1 : 0;
    m_bin.speed += m_navigator.velocity().norm();
    ++m_bin.samples;

    const auto binOf = [this](std::size_t sample) { return std::floor(double(sample) / (pfogBinS * m_rateHz) + 1e-9); };
    const double number = binOf(m_sample++);
    if (binOf(m_sample) == number)
        return std::nullopt;
    PfogBin bin = std::exchange(m_bin, {});
    bin.timeS = (number + 1) * pfogBinS;
    for (double* sum : {&bin.zeroVelocity, &bin.trembling, &bin.speed})
        *sum /= bin.samples;
    bin.pfog = m_filter.update(bin.spikes, bin.samples, speedWeight(bin.speed, m_settings.sigmaS));
    return bin;
}

void PfogTracker::pushAll(Vectors acceleration, Vectors angularVelocity, std::span<const DetectorStatistics> statistics,
                          std::vector<PfogBin>& bins)
{
    const std::size_t delay = detectorWindow(m_rateHz) / 2;
    for (std::size_t i = 0; i < statistics.size(); ++i) {
        if (const auto bin = push(acceleration[i + delay], angularVelocity[i + delay], statistics[i]))
            bins.push_back(*bin);
    }
}

PfogFilter::PfogFilter(double rateHz, const PfogSettings& settings)
    : m_window(detectorWindow(rateHz)), m_tracker(rateHz, settings)
{
}

std::optional<PfogBin> PfogFilter::push(const Vector3& acceleration, const Vector3& angularVelocity)
{
    if (m_acceleration.size() == m_window) {
        m_acceleration.erase(m_acceleration.begin());
        m_angularVelocity.erase(m_angularVelocity.begin());
    }
    m_acceleration.push_back(acceleration);
    m_angularVelocity.push_back(angularVelocity);
    if (m_acceleration.size() < m_window)
        return std::nullopt;
    return m_tracker.push(m_acceleration[m_window / 2], m_angularVelocity[m_window / 2],
                          detect(m_acceleration, m_angularVelocity));
}

std::vector<DetectorStatistics> detectAll(Vectors acceleration, Vectors angularVelocity, double rateHz,
                                          const Progress& progress)
{
    const std::size_t window = detectorWindow(rateHz);
    // The sums start afresh in each batch, so that their rounding does not build up.
    constexpr std::size_t batch = 2048;
    std::vector<DetectorStatistics> statistics(acceleration.size() - std::min(acceleration.size(), window - 1));
    const auto detectBatch = [&](std::size_t number, const Progress& /*step*/) {
        const std::size_t begin = number * batch;
        std::vector<WindowSums> windows;
        windows.reserve(batch);
        WindowSums sums;
        for (std::size_t i = begin; i + 1 < begin + window; ++i)
            sums.add(acceleration[i], angularVelocity[i]);
        for (std::size_t first = begin; first < std::min(begin + batch, statistics.size()); ++first) {
            sums.add(acceleration[first + window - 1], angularVelocity[first + window - 1]);
            windows.push_back(sums);
            sums.add(acceleration[first], angularVelocity[first], -1);
        }
        detect(windows, std::span(statistics).subspan(begin));
    };
    forEachInParallel((statistics.size() + batch - 1) / batch, detectBatch, progress);
    return statistics;
}

std::vector<PfogBin> trackAll(Vectors acceleration, Vectors angularVelocity,
                              std::span<const DetectorStatistics> statistics, double rateHz,
                              const PfogSettings& settings)
{
    std::vector<PfogBin> bins;
    PfogTracker(rateHz, settings).pushAll(acceleration, angularVelocity, statistics, bins);
    return bins;
}

std::vector<IndexRange> pfogEpisodes(std::span<const double> pfog, double threshold)
{
    // Far from a freeze pFOG still creeps by millionths, which is no rise.
    constexpr double leastRise = 1e-3;
    std::vector<IndexRange> episodes;
    for (std::size_t i = 0; i < pfog.size(); ++i) {
        if (!(pfog[i] > threshold))
            continue;
        const std::size_t earliest = episodes.empty() ? 0 : episodes.back().end;
        std::size_t onset = i;
        while (onset > earliest && pfog[onset - 1] < pfog[onset] - leastRise)
            --onset;
        while (i < pfog.size() && pfog[i] > threshold)
            ++i;
        if (!episodes.empty() && onset == earliest)
            episodes.back().end = i;
        else
            episodes.push_back({onset, i});
    }
    return episodes;
}

} // namespace fogscope
