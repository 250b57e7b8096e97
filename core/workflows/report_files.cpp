#include "core/workflows/report_files.h"

#include "core/base/files.h"
#include "core/report/report_pdf.h"
#include "core/workflows/table_files.h"

namespace fogscope {

void writeReport(const Report& report, const std::filesystem::path& folder, const Progress& progress)
{
    const std::string pdf = reportPdf(report, progress);
    writeTables(report.tables(), folder);
    replaceFile(folder / "report.pdf", pdf);
}

} // namespace fogscope
