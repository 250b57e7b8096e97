#pragma once

#include "core/formats/workbook/package.h"
#include "core/formats/workbook/sheet_text.h"

namespace fogscope::workbook {

struct Sheet {
    std::string name;
    /// Its name in the package.
    std::string part;
};

/// What a workbook's sheets have in common.
struct Workbook {
    /// Those that are not hidden, in order.
    std::vector<Sheet> sheets;
    CellContext cells;
};

/// Throws Error.
Workbook readWorkbook(const Package& package);

} // namespace fogscope::workbook
