#include "core/model/table.h"

#include "core/base/error.h"
#include "core/base/samples.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace fogscope {

std::string toDisplayText(const Cell& cell)
{
    const auto* number = std::get_if<double>(&cell);
    if (!number)
        return std::get<std::string>(cell);
    if (!std::isfinite(*number))
        return "–";
    return std::abs(*number) >= 1e4 && std::abs(*number) < 1e9 ? fmt::format("{:.0f}", *number)
                                                               : fmt::format("{:.4g}", *number);
}

const Cell& Table::cell(std::size_t row, std::string_view column) const
{
    const auto found = std::ranges::find(columns, column);
    if (found == columns.end())
        fail("The table {} has no column {}.", name, column);
    return rows.at(row).at(std::size_t(found - columns.begin()));
}

double Table::number(std::size_t row, std::string_view column) const
{
    const auto* value = std::get_if<double>(&cell(row, column));
    return value ? *value : missing;
}

} // namespace fogscope
