#pragma once

#include "core/simulate/gait_script.h"
#include "core/video/image.h"

namespace fogscope {

struct FigureView {
    /// In pixels, and a multiple of 32. The picture is 16 by 9.
    int width = 640;
    /// Whether the camera travels beside the person. If not, it stands far enough off to see the whole walk.
    bool follows = true;
};

/// What a camera sees of the simulated person from the side at a moment. It says "simulated" in its corner.
Image drawFigure(const GaitScript& script, double timeS, const FigureView& view = {});

} // namespace fogscope
