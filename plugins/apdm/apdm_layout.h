#pragma once

#include "core/formats/dataset/hdf5.h"
#include "core/model/role.h"

/// Where APDM's HDF5 files keep their sensors. The layout changed with version 5.
namespace fogscope::apdm {

struct Monitor {
    hdf5::Node group;
    /// As the user named it, or else its number.
    std::string label;
    Role place;

    /// The calibrated samples of its "Accelerometer", "Gyroscope" or "Magnetometer".
    std::optional<hdf5::Node> instrument(const std::string& name) const;
};

bool hasLayout(const hdf5::Node& file);

/// Throws Error.
std::vector<Monitor> monitorsIn(const hdf5::Node& file);

} // namespace fogscope::apdm
