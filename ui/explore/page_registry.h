#pragma once

#include "ui/explore/page_context.h"

#include "ui/state/feature_states.h"
#include "ui/state/marker.h"
#include "ui/timeline/lane_context.h"
#include <QWidget>

namespace fogscope::ui {

/// What a page can be made from. Each takes the parts that it needs.
struct PageParts {
    PageContext context;
    LaneContext lanes;
    Marker& marker;
    FeatureStates& features;
};

/// Makes a page known to the Explore workspace. A page's own source file holds one at namespace scope.
struct PageRegistration {
    using Make = QWidget* (*)(const PageParts&);

    /// The tabs are in order of `position`. `title` is translated in the context "Explore".
    PageRegistration(int position, const char* title, Make make);
};

/// The registered pages, in tabs.
QWidget* makeExploreWorkspace(const PageParts& parts);

} // namespace fogscope::ui
