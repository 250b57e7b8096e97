#pragma once

#include "core/formats/json.h"
#include "core/model/study.h"
#include "core/model/table.h"

namespace fogscope {

/// Writes each table as NAME.csv in a folder. Throws Error, and writes nothing, if one would replace stored work.
void writeTables(const std::vector<Table>& tables, const std::filesystem::path& folder, const Study& study = {});

/// The same, with summary.json, which says how they were made.
void writeTables(const std::vector<Table>& tables, const Json& summary, const std::filesystem::path& folder,
                 const Study& study);

} // namespace fogscope
