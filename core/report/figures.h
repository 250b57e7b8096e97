#pragma once

#include "core/report/pages.h"
#include "core/report/study_report.h"

/// The pictures in a report.
namespace fogscope {

/// The labels that the trials use, with their colours.
void drawLabelKey(Pages& pages, const Report& report);

/// A lane for each rater, over a time axis.
void drawTimeline(Pages& pages, const ReportedTrial& trial, const Vocabulary& vocabulary);
double timelineHeight(const ReportedTrial& trial);

/// Side by side, for the percentage of time frozen and the number of freezes.
void drawBlandAltman(Pages& pages, const PairedTrials& pair);

} // namespace fogscope
