#pragma once

#include "core/model/recording.h"
#include "plugins/c3d/c3d_frames.h"

namespace fogscope::c3d {

struct ForcePlate {
    /// Its place among the file's plates.
    std::size_t index = 0;
    /// The channels of its forces along x, y and z.
    std::array<std::size_t, 3> forces{};
    /// The channels in which the file stores it.
    std::vector<std::size_t> stored;
};

/// Gives each plate three channels of force in the recording's one stream, in the plate's own axes. Types 1 and 2 store
/// them, type 3 stores their parts, and type 4 what its calibration matrix turns into them.
std::vector<ForcePlate> resolveForcePlates(const Parameters& parameters, Recording& recording,
                                           const std::string& fileName);

/// The side of the only foot that stands on a plate, as the file's labels, markers or events show it.
Side sideOfPlate(const ForcePlate& plate, const Parameters& parameters, const Stream& stream, const Frames& frames,
                 const std::vector<Event>& events);

} // namespace fogscope::c3d
