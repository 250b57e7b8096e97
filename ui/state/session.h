#pragma once

#include "core/workflows/catalog.h"
#include "ui/state/adjudication.h"
#include "ui/state/adopted_models.h"
#include "ui/state/custom_lanes.h"
#include "ui/state/document.h"
#include "ui/state/feature_states.h"
#include "ui/state/job_runner.h"
#include "ui/state/marker.h"
#include "ui/state/overlay_set.h"
#include "ui/state/player.h"
#include "ui/state/review.h"
#include "ui/state/speaker.h"
#include "ui/state/time_view.h"

namespace fogscope::ui {

/// The state of one window, with no widgets in it. Only the window knows the whole: it gives each
/// panel the parts that the panel needs.
struct Session {
    explicit Session(Catalog offered);

    const Catalog catalog;
    Document document;
    JobRunner jobs;
    Player player{document};
    SoundLibrary sounds{document, jobs};
    Speaker speaker{document, player, sounds};
    TimeView view{document, player};
    Marker marker{document, player};
    OverlaySet overlays{catalog, document, jobs};
    FeatureStates features{document, overlays, jobs};
    StudyState study{document, overlays, jobs};
    CustomLanes customLanes{document, study, jobs};
    Adjudication adjudication{document, player, view, study};
    Review review{document, player, overlays};
    AdoptedModels models{catalog, document, overlays, study};
};

} // namespace fogscope::ui
