#pragma once

#include "core/base/progress.h"
#include "core/dsp/band_power.h"

#include <string>

namespace fogscope {

/// The parameters of Algorithm 1 in Schaer and others (2025).
struct MultitaperSettings {
    double windowS = 5;
    std::size_t tapers = 4;
    double bandwidth = 2.5;
    double splitHz = 3;
    /// The width of the moving average, in estimates.
    std::size_t smoothing = 5;
};

/// One definition of the freeze index, at one sample rate.
struct FreezeIndexDefinition {
    SpectrumEstimator estimator;
    std::size_t hop = 1;
    Band locomotion;
    Band freeze;
    /// The index is (freeze power / locomotion power)^exponent, or the logarithm of 100 times that.
    double exponent = 1;
    bool logarithmic = true;
    std::size_t smoothing = 1;

    /// The index of a window with this ratio of powers.
    double indexOfRatio(double ratio) const;
};

FreezeIndexDefinition multitaperDefinition(double rateHz, const MultitaperSettings& settings = {});

/// The names of the older definitions in Table 1 of Schaer and others (2025).
const std::vector<std::string>& olderVariants();
FreezeIndexDefinition olderDefinition(const std::string& variant, double rateHz);
/// The threshold that a variant's authors gave for everyone, or NaN if they gave none.
double publishedThreshold(const std::string& variant);

/// One entry for each whole window. A window that is flat or has a missing sample has no index.
struct FreezeIndex {
    /// The window's centre, in seconds from the first sample.
    std::vector<double> timeS;
    std::vector<double> values;
    /// In the signal's unit squared.
    std::vector<double> locomotionPower;
    std::vector<double> freezePower;
};

/// Computes one definition for any number of signals. Making one costs about as much as a minute of signal.
class FreezeIndexEstimator {
public:
    explicit FreezeIndexEstimator(FreezeIndexDefinition definition);

    FreezeIndex operator()(std::span<const double> signal, const Progress& progress = {}) const;

private:
    FreezeIndexDefinition m_definition;
    BandPower m_power;
};

/// The multitaper freeze index of an unbroken signal.
FreezeIndex freezeIndex(std::span<const double> signal, double rateHz, const MultitaperSettings& settings = {});

} // namespace fogscope
