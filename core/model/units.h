#pragma once

#include "core/model/role.h"

#include <optional>
#include <span>
#include <string_view>

namespace fogscope {

inline constexpr double standardGravity = 9.80665; // m/s²

struct Unit {
    std::string_view name;
    Quantity quantity;
    double toSi; ///< The factor to m/s², rad/s or N.
};

/// The units that methods can convert.
std::span<const Unit> knownUnits();

/// The unit that a file means by a spelling such as "m/s²", "m/(s^2)", "dps" or "°/s".
std::optional<Unit> findUnit(std::string_view spelling);

/// The factor from a spelling of s, ms, µs, ns or min to seconds.
std::optional<double> secondsPer(std::string_view spelling);

} // namespace fogscope
