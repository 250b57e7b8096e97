#pragma once

#include "core/report/study_report.h"

namespace fogscope {

/// The bytes of a PDF: the figures of all the trials, the raters' agreement, and each subject with their timelines.
std::string reportPdf(const Report& report, const Progress& progress = {});

} // namespace fogscope
