#pragma once

#include "core/model/vocabulary.h"
#include "ui/common/plot.h"
#include "ui/timeline/figure_panel.h"

namespace fogscope::ui {

/// Draws panels one above another over a stretch of time. `marks` are shaded behind every panel of lines.
void drawStackedTraces(Plot& plot, const std::vector<FigurePanel>& panels, Interval time,
                       const std::vector<Event>& marks, const Vocabulary& vocabulary);

} // namespace fogscope::ui
