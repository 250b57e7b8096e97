#pragma once

#include "ui/state/study_state.h"

namespace fogscope::ui {

/// The parts of the window's state that every page of Explore works with.
struct PageContext {
    const Catalog& catalog;
    Document& document;
    JobRunner& jobs;
    OverlaySet& overlays;
    StudyState& study;
};

} // namespace fogscope::ui
