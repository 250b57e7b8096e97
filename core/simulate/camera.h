#pragma once

#include "core/simulate/figure.h"
#include "core/video/sound.h"

namespace fogscope {

struct SimulatedCamera {
    /// The trial time of its first frame. It runs until the script ends.
    double startS = 0;
    int framesPerSecond = 30;
    FigureView view;
    /// The standard deviation of the noise in each pixel, of 255.
    double pictureNoise = 0;
    /// As in VideoEncoding.
    int compression = 23;
    bool withSound = true;
    /// The standard deviation of the microphone's noise, as a share of a tap's peak. A footfall has a quarter.
    double soundNoise = 0.004;
    std::uint64_t seed = 1;
};

/// What the camera hears: the taps, the footfalls, a hummed call before each voluntary stop, and its own noise.
Sound simulateSound(const GaitScript& script, const SimulatedCamera& camera);

/// Writes what the camera sees and hears as an MP4 file. Throws Error.
void writeSimulatedVideo(const std::filesystem::path& path, const GaitScript& script, const SimulatedCamera& camera,
                         const Progress& progress = {});

} // namespace fogscope
