#pragma once

// A name of release 0.1. New code uses TrainedModel.

#include "core/methods/suggest/evaluation.h"

namespace fogscope::suggest {

using Lesson = TrainedModel;

} // namespace fogscope::suggest
