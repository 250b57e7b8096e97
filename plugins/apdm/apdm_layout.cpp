#include "plugins/apdm/apdm_layout.h"

#include "core/base/error.h"
#include "core/base/words.h"
#include "core/formats/limits.h"
#include "core/formats/text/column_names.h"
#include "core/formats/text/text_decoding.h"

#include <algorithm>

namespace fogscope::apdm {
namespace {

/// The first label that names a place on the body, or else the first that is there.
std::string labelInConfiguration(const hdf5::Node& sensor, const std::string& id)
{
    std::vector<std::string> labels;
    for (const char* key : {"Label 0", "Label 1"}) {
        if (sensor.has("Configuration") && sensor.open("Configuration").hasAttribute(key))
            labels.push_back(decodeName(sensor.open("Configuration").textAttribute(key)));
    }
    std::erase(labels, "");
    const auto placed = std::ranges::find_if(labels, [](const std::string& label) { return placeIn(label) != Role(); });
    return placed != labels.end() ? *placed : labels.empty() ? id : labels.front();
}

/// The older layout lists its cases and their labels in two attributes of the root.
std::string labelInLists(const hdf5::Node& file, const std::string& id)
{
    const std::vector<std::string> cases = file.textsAttribute("CaseIdList");
    const std::vector<std::string> labels =
        file.hasAttribute("MonitorLabelList") ? file.textsAttribute("MonitorLabelList") : std::vector<std::string>();
    for (std::size_t i = 0; i < std::min(cases.size(), labels.size()); ++i) {
        if (std::string label = decodeName(labels[i]); decodeName(cases[i]) == id && !label.empty())
            return label;
    }
    return id;
}

Role placeOfLabel(const std::string& label)
{
    Role place = placeIn(label);
    // A sensor that is only said to be on a leg is worn above the ankle.
    if (const Words words = wordsOf(label);
        hasAny(words, {"leg"}) && hasOnly(words, {"leg", "left", "right", "l", "r"}))
        place.site = Site::Shank;
    return place;
}

} // namespace

std::optional<hdf5::Node> Monitor::instrument(const std::string& name) const
{
    if (group.has(name))
        return group.open(name);
    if (group.has("Calibrated") && group.open("Calibrated").has(name + "s"))
        return group.open("Calibrated").open(name + "s");
    return std::nullopt;
}

bool hasLayout(const hdf5::Node& file)
{
    return file.has("Sensors") || file.hasAttribute("CaseIdList");
}

std::vector<Monitor> monitorsIn(const hdf5::Node& file)
{
    const bool isOlder = !file.has("Sensors");
    const hdf5::Node parent = isOlder ? file : file.open("Sensors");
    const std::vector<std::string> ids = parent.children();
    if (9 * ids.size() > limits::columns)
        fail("it has more than {} channels, which is the limit", limits::columns);
    std::vector<Monitor> monitors;
    for (const std::string& id : ids) {
        const hdf5::Node group = parent.open(id);
        if (isOlder && !group.has("Time") && !group.has("Calibrated"))
            continue;
        const std::string label =
            isOlder ? labelInLists(file, decodeName(id)) : labelInConfiguration(group, decodeName(id));
        monitors.push_back({group, label, placeOfLabel(label)});
    }
    return monitors;
}

} // namespace fogscope::apdm
