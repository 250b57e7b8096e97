#pragma once

#include "core/base/progress.h"
#include "core/methods/need.h"

namespace fogscope::suggest {

/// One sensor's features at every row of its trial. They are missing where it has no usable signal.
struct SensorFeatures {
    Role role;
    /// Those of `featuresOf`, row after row.
    std::vector<float> values;
    /// See `powerColumn`.
    std::vector<double> logPower;

    bool knows(std::size_t row) const;
    std::span<const float> at(std::size_t row) const;
};

/// A trial as the model sees it.
struct Legs {
    /// The centres of the rows, with no channels. It can be empty.
    Stream rows;
    /// For each leg, its best gyroscope and its best accelerometer.
    std::vector<SensorFeatures> sensors;
    /// Other sensors on the legs, which only training uses.
    std::vector<SensorFeatures> spares;
    std::vector<std::string> notes;
};

/// An accelerometer or a gyroscope on a shank, on a foot or, failing those, at a place that is not known.
Need legNeed();

enum class Spares { Skip, Measure };

/// A sensor that is flat, too short or of unknown unit is passed over, with a note. Throws Error only if no sensor's
/// unit is known.
Legs measureLegs(const std::vector<Sensor>& sensors, Spares spares = Spares::Skip, const Progress& progress = {});

} // namespace fogscope::suggest
