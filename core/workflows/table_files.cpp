#include "core/workflows/table_files.h"

#include "core/base/files.h"
#include "core/formats/csv_output.h"
#include "core/workflows/output_guard.h"

namespace fogscope {

void writeTables(const std::vector<Table>& tables, const std::filesystem::path& folder, const Study& study)
{
    for (const Table& table : tables)
        refuseStoredData(folder / (table.name + ".csv"), study);
    makeFolder(folder);
    for (const Table& table : tables)
        replaceFile(folder / (table.name + ".csv"), toCsv(table));
}

void writeTables(const std::vector<Table>& tables, const Json& summary, const std::filesystem::path& folder,
                 const Study& study)
{
    refuseStoredData(folder / "summary.json", study);
    writeTables(tables, folder, study);
    replaceFile(folder / "summary.json", toText(summary) + "\n");
}

} // namespace fogscope
