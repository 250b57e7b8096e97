#include "core/model/table.h"

#include <fmt/core.h>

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

} // namespace fogscope
