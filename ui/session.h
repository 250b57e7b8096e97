#pragma once

#include "plugins/catalog.h"
#include "ui/annotate/marker.h"
#include "ui/compare/adjudication.h"
#include "ui/document/document.h"
#include "ui/jobs/job_runner.h"
#include "ui/overlays/escape_focus.h"
#include "ui/overlays/overlay_set.h"
#include "ui/player/player.h"
#include "ui/player/speaker.h"
#include "ui/review/review.h"
#include "ui/review/study_model.h"
#include "ui/timeline/time_view.h"

namespace fogscope::ui {

/// The state of one window, with no widgets in it. Panels observe these parts, and do not know of each other.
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
    EscapeFocus escape{document, overlays, jobs};
    StudyState study{catalog, document, overlays, jobs};
    Adjudication adjudication{document, player, view, study};
    Review review{document, player, overlays};
    StudyModel model{document, overlays, study};
};

/// Everyone who has marks in the study's trials or in the open one.
std::set<std::string> knownRaters(const Session& session);

} // namespace fogscope::ui
