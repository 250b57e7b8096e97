#pragma once

#include "core/report/study_report.h"

namespace fogscope {

/// Writes report.pdf and a CSV file for each table. Throws Error or Cancelled.
void writeReport(const Report& report, const std::filesystem::path& folder, const Progress& progress = {});

} // namespace fogscope
