#include "plugins/opensim/storage_columns.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/base/words.h"

#include <cmath>
#include <set>

namespace fogscope::opensim {
namespace {

constexpr std::array groundAxes{Axis::Forward, Axis::Vertical, Axis::Lateral};
constexpr std::array plainAxes{Axis::X, Axis::Y, Axis::Z};

/// `part` is 'f' for a force, 'p' for its point or 'm' for a torque.
ColumnMeaning meaningOfLoad(const std::string& name, char part, Axis axis)
{
    const Role place = placeIn(name);
    ColumnMeaning meaning{.role = {place.site == Site::Foot ? Site::Foot : Site::Unknown, place.side}};
    meaning.role.quantity = part == 'f' ? Quantity::Force : Quantity::Other;
    meaning.role.axis = axis;
    meaning.unit = part == 'f' ? "N" : part == 'p' ? "m" : "Nm";
    return meaning;
}

/// OpenSim's own conversion of a C3D file writes f1_1 to m2_3, in the lab's axes and unit of length.
std::optional<ColumnMeaning> meaningOfConverted(const std::string& name)
{
    if (name.size() != 4 || std::string_view("fpm").find(name[0]) == std::string_view::npos || name[1] < '1' ||
        name[1] > '9' || name[2] != '_' || name[3] < '1' || name[3] > '3')
        return std::nullopt;
    ColumnMeaning meaning = meaningOfLoad({}, name[0], plainAxes.at(std::size_t(name[3] - '1')));
    meaning.unit = name[0] == 'f' ? "N" : "";
    return meaning;
}

/// `all` holds every name of the file, in lower case.
ColumnMeaning meaningOfStorageColumn(const std::string& name, const std::set<std::string>& all)
{
    const std::string lower = lowered(name);
    if (lower == "time")
        return {.kind = ColumnMeaning::Kind::Time, .unit = "s"};
    if (const auto converted = meaningOfConverted(lower))
        return *converted;
    const Words words = wordsOf(name);
    // A joint's reaction is named as in knee_r_on_tibia_r_in_ground_fy, where the ground is only its frame.
    if (hasAny(words, {"on"}) && hasAny(words, {"in"}))
        return {.role = {.side = placeIn(name).side}};
    const bool isOfGround = hasAny(words, {"ground", "grf", "vgrf", "plate", "fp"});
    if (lower.size() > 2 && lower.back() >= 'x' && lower.back() <= 'z') {
        const Axis axis = groundAxes.at(std::size_t(lower.back() - 'x'));
        const std::string stem = lower.substr(0, lower.size() - 2);
        const char letter = lower[lower.size() - 2];
        const bool isLoad = isOfGround || hasAny(words, {"force"}) ||
                            (all.contains(stem + "vy") && all.contains(stem + "py") &&
                             hasAny(words, {"vx", "vy", "vz", "px", "py", "pz"}));
        if (isLoad && (hasAny(words, {"torque", "moment"}) || letter == 'm' || letter == 't'))
            return meaningOfLoad(name, 'm', axis);
        if (isLoad && (letter == 'v' || letter == 'f' || letter == 'p'))
            return meaningOfLoad(name, letter == 'p' ? 'p' : 'f', axis);
    }
    ColumnMeaning meaning = meaningOf(name);
    // The forces of muscles and joints are not those under a foot.
    if (meaning.role.quantity == Quantity::Force && !isOfGround && meaning.unit.empty())
        meaning.role.quantity = Quantity::Other;
    if (meaning.kind == ColumnMeaning::Kind::Time && all.contains("time"))
        meaning.kind = ColumnMeaning::Kind::Signal;
    return meaning;
}

} // namespace

std::vector<ColumnMeaning> meaningsOfStorage(const std::vector<std::string>& names)
{
    std::set<std::string> all;
    for (const std::string& name : names)
        all.insert(lowered(name));
    std::vector<ColumnMeaning> meanings;
    for (const std::string& name : names) {
        ColumnMeaning& meaning = meanings.emplace_back(meaningOfStorageColumn(name, all));
        // Where only the left load has a prefix, the one without is the right.
        if (const std::string lower = lowered(name);
            meaning.role.side == Side::Unknown && all.contains("l_" + lower) && !all.contains("r_" + lower))
            meaning.role.side = Side::Right;
    }
    return meanings;
}

void checkUpAxis(DeviceTable& table)
{
    std::map<Axis, double> loads;
    for (std::size_t i = 0; i < table.meanings.size(); ++i) {
        if (table.meanings[i].role.quantity != Quantity::Force)
            continue;
        double& load = loads[table.meanings[i].role.axis];
        for (const double forceN : table.cells.columns[i].values())
            load += std::isnan(forceN) ? 0 : std::abs(forceN);
    }
    if (!loads.contains(Axis::Vertical) || !(loads[Axis::Lateral] > 2 * loads[Axis::Vertical]))
        return;
    for (ColumnMeaning& meaning : table.meanings) {
        const auto axis = std::size_t(std::ranges::find(groundAxes, meaning.role.axis) - groundAxes.begin());
        if (axis < plainAxes.size())
            meaning.role.axis = plainAxes.at(axis);
    }
    table.cells.warnings.push_back(
        say("{}: Y is up in OpenSim, but this file bears its load on Z. Z is taken to be up.", table.cells.fileName));
}

} // namespace fogscope::opensim
