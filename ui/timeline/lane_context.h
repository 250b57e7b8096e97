#pragma once

#include "ui/state/document.h"
#include "ui/state/job_runner.h"
#include "ui/state/player.h"
#include "ui/state/time_view.h"

namespace fogscope::ui {

/// The parts of the window's state that every lane works with.
struct LaneContext {
    Document& document;
    Player& player;
    TimeView& view;
    JobRunner& jobs;
};

} // namespace fogscope::ui
