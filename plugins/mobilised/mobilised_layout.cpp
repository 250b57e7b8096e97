#include "plugins/mobilised/mobilised_layout.h"

#include "core/base/text.h"

#include <algorithm>
#include <map>

namespace fogscope::mobilised {
namespace {

std::vector<std::string> fieldsIn(const std::string& name)
{
    std::vector<std::string> fields;
    for (std::size_t from = 0; from <= name.size(); from += fields.back().size() + 1)
        fields.push_back(name.substr(from, name.find('.', from) - from));
    return fields;
}

void shortenNames(std::vector<TrialEntry>& trials)
{
    std::map<std::string, int> uses;
    for (TrialEntry& trial : trials) {
        trial.name = trial.fullName.substr(trial.fullName.find('.') + 1);
        ++uses[trial.name];
    }
    for (TrialEntry& trial : trials) {
        if (uses[trial.name] > 1)
            trial.name = trial.fullName;
    }
}

} // namespace

std::vector<TrialEntry> trialsAmong(const std::vector<std::string>& arrays)
{
    std::vector<TrialEntry> trials;
    for (const std::string& array : arrays) {
        const std::vector<std::string> fields = fieldsIn(array);
        const auto measure =
            std::ranges::find_if(fields, [](const std::string& field) { return field.starts_with("TimeMeasure"); });
        if (fields.end() - measure < 4 || measure - fields.begin() > 1 ||
            (fields.back() != "Acc" && fields.back() != "Gyr"))
            continue;
        const auto system = fields.end() - 3;
        if (*system != "SU" && !system->starts_with("SU_"))
            continue;
        const std::string fullName = joined({measure, system}, ".");
        auto trial = std::ranges::find(trials, fullName, &TrialEntry::fullName);
        if (trial == trials.end())
            trial = trials.insert(trial, {.fullName = fullName});
        const std::string prefix = array.substr(0, array.rfind('.') + 1);
        if (std::ranges::count(trial->sensors, prefix, &SensorEntry::prefix) > 0)
            continue;
        const auto isOfOtherSystem = [](const SensorEntry& sensor) {
            return sensor.prefix.find(".SU.") == std::string::npos;
        };
        if (*system == "SU")
            trial->sensors.insert(std::ranges::find_if(trial->sensors, isOfOtherSystem), {prefix, system[1]});
        else
            trial->sensors.push_back({prefix, system->substr(3) + " " + system[1]});
    }
    shortenNames(trials);
    return trials;
}

} // namespace fogscope::mobilised
