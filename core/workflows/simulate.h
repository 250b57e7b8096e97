#pragma once

#include "core/base/progress.h"
#include "core/model/stream.h"

#include <filesystem>
#include <optional>

namespace fogscope {

struct SimulationSettings {
    std::uint64_t seed = 1;
    double rateHz = 200;
    bool withVideo = true;
    /// The trial time of the video's first frame. If it is given, the person waits until both devices run, and the
    /// trial is left out of sync. If not, the camera starts just after the sensors and the trial is in sync.
    std::optional<double> videoOffsetS;
};

/// The rater under whose name a simulated trial holds its truth.
inline constexpr const char* truthRater = "simulated truth";

/// The folder of the trial that `writeSimulatedTrial` puts in a folder.
std::filesystem::path simulatedTrialFolder(const std::filesystem::path& folder);

/// Writes simulated.csv, simulated.mp4, truth.json and the trial simulated.fogscope into a folder. Throws Error,
/// and changes nothing, if that would replace a file that is not simulated or a trial that someone has marked.
void writeSimulatedTrial(const std::filesystem::path& folder, const SimulationSettings& settings = {},
                         const Progress& progress = {});

/// A stream as a table with units, whose first line says that it is simulated.
std::string simulatedCsv(Stream stream, std::uint64_t seed);

} // namespace fogscope
