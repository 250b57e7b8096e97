#pragma once

#include "core/base/progress.h"
#include "core/methods/inertial/navigator.h"
#include "core/methods/pfog/detectors.h"

namespace fogscope {

/// The length of the detectors' window, and of a bin.
inline constexpr double pfogBinS = 0.1;

struct PfogSettings {
    double firstThreshold = 34.53;
    double secondThreshold = 2;
    /// The width of the kernel on foot speed, σs, in m/s.
    double sigmaS = 0.3;
};

/// The point-process filter of equations 9, 10 and 14, with the constants of Table II.
class PointProcessFilter {
public:
    /// Takes a bin with `spikes` among its `samples`, and returns pFOG.
    double update(int spikes, int samples, double weight);

private:
    using History = Eigen::Matrix<double, 10, 1>;
    using Matrix = Eigen::Matrix<double, 10, 10>;
    static constexpr double processNoise = 1e-14;

    double probability() const;

    History m_theta = History::Constant(0.35);
    Matrix m_covariance = Matrix::Identity() * 100 * processNoise;
    /// The weight of each recent bin that had a spike, newest first.
    History m_activity = History::Zero();
    History m_probabilities = History::Zero();
};

/// What the stages made of one bin.
struct PfogBin {
    /// The bin's end, in seconds from the first sample.
    double timeS = 0;
    double pfog = 0;
    /// The shares of the bin in zero-velocity and in trembling intervals.
    double zeroVelocity = 0;
    double trembling = 0;
    /// The foot's mean speed, in m/s.
    double speed = 0;
    /// The edges of trembling intervals.
    int spikes = 0;
    int samples = 0;

    bool operator==(const PfogBin&) const = default;
};

/// The weight of a bin: a Gaussian of its speed, which is 1 for a still foot.
double speedWeight(double speed, double sigmaS);

/// Everything after the detectors: the navigator, the spikes and the filter.
class PfogTracker {
public:
    PfogTracker(double rateHz, const PfogSettings& settings);

    /// Takes a sample with the statistics of the window around it, and gives a bin when one is complete.
    /// The first sample is half a window into the signal.
    std::optional<PfogBin> push(const Vector3& acceleration, const Vector3& angularVelocity,
                                DetectorStatistics statistics);
    /// Takes the middle sample of each window that has statistics, and adds the bins that this completes.
    void pushAll(Vectors acceleration, Vectors angularVelocity, std::span<const DetectorStatistics> statistics,
                 std::vector<PfogBin>& bins);
    const Navigator& navigator() const { return m_navigator; }

private:
    double m_rateHz;
    PfogSettings m_settings;
    Navigator m_navigator;
    PointProcessFilter m_filter;
    std::size_t m_sample;
    std::optional<bool> m_wasTrembling;
    PfogBin m_bin;
};

/// pFOG from one sample at a time, in m/s² and rad/s. A bin comes half a window after its end.
class PfogFilter {
public:
    explicit PfogFilter(double rateHz, const PfogSettings& settings = {});

    std::optional<PfogBin> push(const Vector3& acceleration, const Vector3& angularVelocity);
    /// As of half a window ago.
    const Navigator& navigator() const { return m_tracker.navigator(); }

private:
    std::size_t m_window;
    std::vector<Vector3> m_acceleration;
    std::vector<Vector3> m_angularVelocity;
    PfogTracker m_tracker;
};

/// The statistics of every whole window of an unbroken signal.
std::vector<DetectorStatistics> detectAll(Vectors acceleration, Vectors angularVelocity, double rateHz,
                                          const Progress& progress = {});
/// The bins of an unbroken signal whose statistics are known. They equal those of a `PfogFilter`.
std::vector<PfogBin> trackAll(Vectors acceleration, Vectors angularVelocity,
                              std::span<const DetectorStatistics> statistics, double rateHz,
                              const PfogSettings& settings = {});

/// The bins of each freeze: from the local minimum before pFOG passes the threshold until it falls under it again.
std::vector<IndexRange> pfogEpisodes(std::span<const double> pfog, double threshold);

/// The samples in a window of the detectors.
std::size_t detectorWindow(double rateHz);

} // namespace fogscope
