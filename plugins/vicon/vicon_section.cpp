#include "plugins/vicon/vicon_section.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/base/words.h"
#include "core/formats/device/stated_rate.h"
#include "core/formats/limits.h"

#include <cmath>
#include <set>

namespace fogscope::vicon {
namespace {

/// A model's joint forces are not a plate's, and a marker's acceleration is not an accelerometer's.
bool holdsDevices(const Heading& heading)
{
    return !hasAny(wordsOf(heading.title), {"trajectories", "model", "joints", "segments", "objects"});
}

ColumnMeaning meaningOfComponent(const std::string& group, const std::string& component, const std::string& unit,
                                 bool isDevice)
{
    ColumnMeaning own = meaningOf(component);
    if (unit.empty() && (own.kind == ColumnMeaning::Kind::Flag || own.kind == ColumnMeaning::Kind::Labels))
        return own;
    // A marker's name follows its subject's.
    const std::string name = (isDevice ? group : group.substr(group.rfind(':') + 1)) + " " + component;
    ColumnMeaning meaning{.role = placeIn(name), .unit = unit};
    if (const Channel named = channelNamed(name, unit, {}); isDevice) {
        meaning.role.quantity = named.role.quantity;
        meaning.unit = named.unit;
    }
    if (meaning.role.quantity != Quantity::Other || !isDevice)
        meaning.role.axis = own.role.axis;
    // The "back plate" is not on the back.
    if (meaning.role.quantity == Quantity::Force && meaning.role.site != Site::Foot)
        meaning.role.site = Site::Unknown;
    return meaning;
}

/// Whether names such as "Fz" and "EMG1" tell the columns apart without those of their devices.
bool componentsSuffice(const Heading& heading)
{
    std::set<std::string> seen;
    return holdsDevices(heading) && std::ranges::all_of(heading.components, [&](const std::string& component) {
               return component.size() > 1 && !wordsOf(component).empty() && seen.insert(component).second;
           });
}

/// Checks the two counters, and returns the number of sub frames in a frame.
double subFramesIn(TextTable& table)
{
    double most = 0;
    for (std::size_t row = 0; row < table.rows(); ++row) {
        double& subFrame = table.columns[1].numbers[row];
        subFrame = std::isnan(subFrame) ? 0 : subFrame;
        if (!(std::abs(table.columns[0].numbers[row]) < 1e9 && subFrame >= 0 && subFrame < 1e5))
            fail("{}, line {}: the row has no possible frame and sub frame.", table.fileName, table.lines[row]);
        most = std::max(most, subFrame);
    }
    return most + 1;
}

} // namespace

DeviceTableBuilder tableUnder(const Heading& heading, const RowInput& input)
{
    if (!isDeviceRate(heading.rateHz))
        fail("{}: the section \"{}\" has no possible sample rate on the line under its title.", input.name(),
             heading.title);
    std::vector<std::string> names{"Frame", "Sub Frame"};
    std::vector<ColumnMeaning> meanings{{.kind = ColumnMeaning::Kind::Time, .unit = "s"},
                                        {.kind = ColumnMeaning::Kind::Unused}};
    const bool isBare = componentsSuffice(heading);
    std::string group;
    for (std::size_t i = 2; i < heading.components.size() && i <= limits::columns; ++i) {
        if (const std::string above = cellOrEmpty(heading.groups, i); !above.empty())
            group = above;
        names.emplace_back(trimmed((isBare ? "" : group) + " " + heading.components[i]));
        meanings.push_back(
            meaningOfComponent(group, heading.components[i], cellOrEmpty(heading.units, i), holdsDevices(heading)));
    }
    return {input, names, std::move(meanings)};
}

Recording recordingOfSection(const Heading& heading, DeviceTable& table, const std::filesystem::path& path,
                             const ReadOptions& options)
{
    const double perFrame = subFramesIn(table.cells);
    std::vector<double>& frames = table.cells.columns[0].numbers;
    const std::vector<double>& subFrames = table.cells.columns[1].numbers;
    table.isCut = table.isCut || subFrames.back() + 1 < perFrame;
    for (std::size_t row = 0; row < frames.size(); ++row)
        frames[row] = ((frames[row] - 1) * perFrame + subFrames[row]) / heading.rateHz;
    return recordingAtRate({std::move(table.cells), table.meanings}, heading.rateHz, 0.25 / heading.rateHz, path,
                           options);
}

} // namespace fogscope::vicon
