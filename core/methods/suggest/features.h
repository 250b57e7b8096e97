#pragma once

#include "core/base/progress.h"
#include "core/methods/inertial/motion.h"

#include <map>

/// The features of one three-axis sensor that are input to the trees. Each is a sum over the axes or a vector length,
/// so none depends on how the sensor is mounted.
namespace fogscope::suggest {

/// Signals are brought to this rate first.
inline constexpr double signalRateHz = 64;
/// Samples from one row of features to the next.
inline constexpr std::size_t rowStep = 16;
inline constexpr double rowRateHz = signalRateHz / rowStep;
inline constexpr double longestWindowS = 4;

struct Feature {
    std::string name;
    /// 1 if more of it may only raise the probability of FOG, and −1 if it may only lower it.
    int direction = 0;
    /// What a rater would see when this feature indicates FOG. Related features share the same text.
    std::string words;
};

/// In the order of a model's columns, for an accelerometer or a gyroscope.
const std::vector<Feature>& featuresOf(Quantity quantity);

/// Series by name, with a value a row.
using Columns = std::map<std::string, std::vector<double>>;

/// The column with the log₁₀ of the power from 0.4 to 8 Hz over 1 s, in SI units. It is not a feature.
inline constexpr const char* powerColumn = "power";

/// `count` samples at `signalRateHz` from `startS`, low-passed at 20 Hz in the same way whatever the source's rate.
std::vector<Vector3> resampled(Vectors values, std::span<const double> timeS, double rateHz, double startS,
                               std::size_t count);

/// The features that need only a row's neighbourhood, for rows at every `rowStep` samples from `firstCentre`. The
/// signal is unbroken, at `signalRateHz`, and at least `longestWindowS` long. Windows slide inwards at its ends.
Columns localFeatures(Vectors signal, Quantity quantity, std::size_t firstCentre, const Progress& progress = {});

/// Adds the features that compare a row with the rest of the trial, to the local ones of a whole trial.
void addRelativeFeatures(Columns& columns, Quantity quantity);

} // namespace fogscope::suggest
