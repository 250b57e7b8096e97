#pragma once

#include "core/formats/device/device_table.h"

namespace fogscope::vicon {

/// The lines above a section's samples.
struct Heading {
    /// "Devices", "Trajectories", "Model Outputs"...
    std::string title;
    double rateHz = missing;
    /// A device or a marker, over the first of its columns.
    std::vector<std::string> groups;
    /// "Frame", "Sub Frame", "Fx"...
    std::vector<std::string> components;
    std::vector<std::string> units;
};

/// Throws Error if the heading has no possible rate.
DeviceTableBuilder tableUnder(const Heading& heading, const RowInput& input);

/// One stream, whose `start` counts from frame 1. Sets `table.isCut` if the last frame lacks sub frames. Throws Error.
Recording recordingOfSection(const Heading& heading, DeviceTable& table, const std::filesystem::path& path,
                             const ReadOptions& options);

} // namespace fogscope::vicon
