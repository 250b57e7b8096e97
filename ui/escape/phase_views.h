#pragma once

#include "core/methods/escape/pool.h"
#include "ui/common/plot.h"

namespace fogscope::ui {

/// The pictures of many escapes. Each starts a plot again.

/// Where a freeze is drawn, so that a click can lead to it.
struct FreezeSpot {
    QPointF values;
    const EscapePool::Entry* entry = nullptr;
};

struct PhaseView {
    Table plotted;
    std::vector<FreezeSpot> spots;
};

/// The circular histogram of ψ_min, against the controls and the null models, with a dot for each freeze that counts.
PhaseView drawRose(Plot& plot, const EscapePool& pool, const PhasePreference& preference);
PhaseView drawByPerson(Plot& plot, const EscapePool& pool);
/// The signal around each onset, one above another, with a dot at each escape.
PhaseView drawSideBySide(Plot& plot, const EscapePool& pool);

} // namespace fogscope::ui
