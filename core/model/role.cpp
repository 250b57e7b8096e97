#include "core/model/role.h"

#include "core/base/error.h"
#include "core/base/text.h"

namespace fogscope {
namespace {

template <typename Enum>
Enum requireName(std::string_view name, std::string_view kind)
{
    if (const auto value = fromName<Enum>(name))
        return *value;
    fail("\"{}\" is not a known {}.", name, kind);
}

} // namespace

Role roleFromNames(std::string_view site, std::string_view side, std::string_view quantity, std::string_view axis)
{
    return {requireName<Site>(site, "site"), requireName<Side>(side, "side"),
            requireName<Quantity>(quantity, "quantity"), requireName<Axis>(axis, "axis")};
}

std::string describe(Quantity quantity)
{
    return quantity == Quantity::AngularVelocity ? "angular velocity" : nameOf(quantity);
}

std::string describePlace(const Role& role)
{
    return std::string(trimmed(nameOf(role.side) + " " + nameOf(role.site)));
}

} // namespace fogscope
