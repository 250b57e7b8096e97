#pragma once

#include "core/simulate/gait_script.h"
#include "core/video/image.h"

namespace fogscope {

/// What a camera that follows the simulated person from the side sees at a moment. It says "simulated" in its corner.
Image drawFigure(const GaitScript& script, double timeS);

} // namespace fogscope
