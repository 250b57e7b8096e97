#include "core/model/units.h"

#include "core/base/text.h"

#include <map>
#include <numbers>

namespace fogscope {
namespace {

constexpr std::array unitTable{
    Unit{"m/s^2", Quantity::Acceleration, 1},
    Unit{"g", Quantity::Acceleration, standardGravity},
    Unit{"mg", Quantity::Acceleration, standardGravity / 1000},
    Unit{"mm/s^2", Quantity::Acceleration, 1e-3},
    Unit{"rad/s", Quantity::AngularVelocity, 1},
    Unit{"deg/s", Quantity::AngularVelocity, std::numbers::pi / 180},
    Unit{"N", Quantity::Force, 1},
    Unit{"kN", Quantity::Force, 1000},
};

std::string bareSpelling(std::string_view spelling)
{
    std::string bare = lowered(spelling);
    std::erase_if(bare, [](char c) { return std::string_view(" ()[]^*").find(c) != std::string_view::npos; });
    return bare;
}

} // namespace

std::span<const Unit> knownUnits()
{
    return unitTable;
}

std::optional<Unit> findUnit(std::string_view spelling)
{
    static const std::map<std::string, std::string_view> names{
        {"m/s2", "m/s^2"},    {"m/s²", "m/s^2"},     {"m/s/s", "m/s^2"},
        {"ms2", "m/s^2"},     {"ms-2", "m/s^2"},     {"mps2", "m/s^2"},
        {"m/sec2", "m/s^2"},  {"mm/s2", "mm/s^2"},   {"mm/s²", "mm/s^2"},
        {"mm/s/s", "mm/s^2"}, {"mm/sec2", "mm/s^2"}, {"g", "g"},
        {"mg", "mg"},         {"rad/s", "rad/s"},    {"rad/sec", "rad/s"},
        {"rads", "rad/s"},    {"radps", "rad/s"},    {"radians/s", "rad/s"},
        {"deg/s", "deg/s"},   {"deg/sec", "deg/s"},  {"°/s", "deg/s"},
        {"º/s", "deg/s"},     {"°/sec", "deg/s"},    {"dps", "deg/s"},
        {"degs", "deg/s"},    {"degps", "deg/s"},    {"degrees/s", "deg/s"},
        {"n", "N"},           {"newton", "N"},       {"newtons", "N"},
        {"kn", "kN"}};
    const auto name = names.find(bareSpelling(spelling));
    for (const Unit& unit : unitTable) {
        if (name != names.end() && unit.name == name->second)
            return unit;
    }
    return std::nullopt;
}

std::optional<double> secondsPer(std::string_view spelling)
{
    static const std::map<std::string, double> factors{
        {"s", 1},     {"sec", 1},      {"secs", 1},      {"second", 1},          {"seconds", 1},
        {"ms", 1e-3}, {"msec", 1e-3},  {"millis", 1e-3}, {"milliseconds", 1e-3}, {"us", 1e-6},
        {"µs", 1e-6}, {"μs", 1e-6},    {"usec", 1e-6},   {"microseconds", 1e-6}, {"ns", 1e-9},
        {"min", 60},  {"minutes", 60}, {"nanos", 1e-9},  {"nanoseconds", 1e-9},  {"micros", 1e-6}};
    const auto factor = factors.find(bareSpelling(spelling));
    return factor == factors.end() ? std::nullopt : std::optional(factor->second);
}

} // namespace fogscope
