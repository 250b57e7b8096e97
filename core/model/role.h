#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

namespace fogscope {

/// A sensor at the ankle is on the shank. Trunk is for one that is not known to be lumbar or chest.
enum class Site { Unknown, Foot, Shank, Thigh, Lumbar, Trunk, Chest, Head, Wrist };
enum class Side { Unknown, Left, Right };
enum class Quantity { Other, Acceleration, AngularVelocity, Force };
enum class Axis { Unknown, X, Y, Z, Forward, Vertical, Lateral };

/// The stored names of an enumeration's values, in order. What is unknown has an empty name.
template <typename Enum>
inline constexpr std::array<std::string_view, 0> namesOf{};
template <>
inline constexpr auto namesOf<Site> = std::to_array<std::string_view>({"", "foot", "shank", "thigh", "lumbar", "trunk",
                                                                       "chest", "head", "wrist"});
template <>
inline constexpr auto namesOf<Side> = std::to_array<std::string_view>({"", "left", "right"});
template <>
inline constexpr auto namesOf<Quantity> = std::to_array<std::string_view>({"other", "acceleration", "angular_velocity",
                                                                           "force"});
template <>
inline constexpr auto namesOf<Axis> = std::to_array<std::string_view>({"", "x", "y", "z", "forward", "vertical",
                                                                       "lateral"});

template <typename Enum>
std::string nameOf(Enum value)
{
    return std::string(namesOf<Enum>[std::size_t(value)]);
}

template <typename Enum>
std::optional<Enum> fromName(std::string_view name)
{
    for (std::size_t i = 0; i < namesOf<Enum>.size(); ++i) {
        if (namesOf<Enum>[i] == name)
            return Enum(i);
    }
    return std::nullopt;
}

/// What a channel measures, and where.
struct Role {
    Site site = Site::Unknown;
    Side side = Side::Unknown;
    Quantity quantity = Quantity::Other;
    Axis axis = Axis::Unknown;

    bool operator==(const Role&) const = default;
};

/// A role from the stored names of its parts. Throws Error on a name that is not known.
Role roleFromNames(std::string_view site, std::string_view side, std::string_view quantity, std::string_view axis);

/// "angular velocity".
std::string describe(Quantity quantity);
/// "left shank", "lumbar", or nothing.
std::string describePlace(const Role& role);

} // namespace fogscope
