#include "app/cli/input.h"

#include "app/cli/console.h"
#include "core/base/text.h"
#include "core/formats/text/column_names.h"

#include <algorithm>
#include <cmath>

namespace fogscope::cli {
namespace {

/// Units by channel or quantity, from assignments such as "acceleration=g".
std::map<std::string, Unit> unitsFrom(const std::vector<std::string>& assignments)
{
    std::map<std::string, Unit> units;
    for (const std::string& assignment : assignments) {
        const std::size_t equals = assignment.rfind('=');
        const auto unit = equals == std::string::npos ? std::nullopt : findUnit(assignment.substr(equals + 1));
        if (!unit)
            throw UsageError("--unit takes NAME=UNIT, with one of m/s^2, g, mg, mm/s^2, rad/s, deg/s, N and kN.");
        units.insert_or_assign(assignment.substr(0, equals), *unit);
    }
    return units;
}

/// A part that is empty stays as it was read, and "none" clears it.
template <typename Enum>
std::optional<Enum> rolePartFrom(std::string_view& rest, const char* part)
{
    const std::string_view name = rest.substr(0, rest.find(','));
    rest.remove_prefix(std::min(rest.size(), name.size() + 1));
    const std::string word = lowered(trimmed(name));
    auto value = word == "none" ? Enum() : fromName<Enum>(word);
    // "Ankle" and "lower back" are sites too.
    if constexpr (std::is_same_v<Enum, Site>) {
        if (const Role place = placeIn(word); !value && place.site != Site::Unknown)
            value = place.site;
    }
    if (!value && !word.empty()) {
        std::vector<std::string> choices(namesOf<Enum>.begin(), namesOf<Enum>.end());
        std::erase(choices, "");
        throw UsageError(
            fmt::format("--role: \"{}\" is not a {}. The choices are {}.", name, part, joined(choices, ", ")));
    }
    return word.empty() ? std::nullopt : value;
}

std::map<std::string, RoleChange> rolesFrom(const std::vector<std::string>& assignments)
{
    std::map<std::string, RoleChange> roles;
    for (const std::string& assignment : assignments) {
        const std::size_t equals = assignment.rfind('=');
        std::string_view rest = std::string_view(assignment).substr(equals + 1);
        if (equals == std::string::npos || equals == 0 || std::ranges::count(rest, ',') > 3)
            throw UsageError("--role takes CHANNEL=SITE,SIDE,QUANTITY,AXIS, of which a part may be empty.");
        roles[assignment.substr(0, equals)] = {rolePartFrom<Site>(rest, "site"), rolePartFrom<Side>(rest, "side"),
                                               rolePartFrom<Quantity>(rest, "quantity"),
                                               rolePartFrom<Axis>(rest, "axis")};
    }
    return roles;
}

std::map<std::string, std::string> settingsFrom(const std::vector<std::string>& assignments)
{
    std::map<std::string, std::string> settings;
    for (const std::string& assignment : assignments) {
        // A tier's name may hold "=", and its answer does not.
        const std::size_t equals = assignment.starts_with("label:") ? assignment.rfind('=') : assignment.find('=');
        if (equals == std::string::npos || equals == 0)
            throw UsageError("--read takes KEY=VALUE.");
        settings[assignment.substr(0, equals)] = assignment.substr(equals + 1);
    }
    return settings;
}

} // namespace

void InputFlags::addTo(Command& command)
{
    command.option("--rate", rateHz, "HZ", "The sample rate of a file that has none")
        .option("--trial", trial, "NAME", "Which trial of a file that holds several, or which sheet of a workbook")
        .option("--read", readerSettings, "KEY=VALUE",
                "Says how to read a file: header, time, time_unit, dates, delimiter, decimal, encoding, variables, "
                "label:NAME")
        .option("--site", site, "SITE",
                "Where the sensors are, if the file does not say: foot, shank, thigh, lumbar...")
        .option("--side", side, "SIDE", "Their side, if the file does not say: left or right")
        .option("--role", roles, "CHANNEL=SITE,SIDE,QUANTITY,AXIS",
                "Sets a channel's role. A part that is empty stays as it is")
        .option("--unit", units, "NAME=UNIT", "Corrects the unit of a channel, or of a quantity: acceleration=g");
}

InputOptions InputFlags::options() const
{
    if (rateHz && !(std::isfinite(*rateHz) && *rateHz > 0))
        throw UsageError("--rate must be a number above 0.");
    return {{rateHz, trial, settingsFrom(readerSettings)},
            asBadRequest([&] { return roleFromNames(site, side, "other", ""); }),
            unitsFrom(units),
            rolesFrom(roles),
            withWayOut};
}

void TrialFlags::addTo(Command& command, const std::string& fileHelp)
{
    command.required("FILE", files, "", fileHelp);
    input.addTo(command);
}

void TrialFlags::addWhereTo(Command& command)
{
    command.option("--where", where, "FIELD=VALUE",
                   "Takes only the trials of a study with this subject, trial or condition");
}

TrialQuery TrialFlags::query() const
{
    return {.paths = {files.begin(), files.end()}, .where = where, .together = together, .input = input.options()};
}

void MethodFlags::addTo(Command& command)
{
    command.required("--method", name, "NAME", "One that `methods` lists");
    addSettingsTo(command);
}

void MethodFlags::addSettingsTo(Command& command)
{
    command.option("--channel", channel, "NAME", "The channel to analyse")
        .option("--settings", settingsFile, "F.json",
                "Parameters from `calibrate` or the window, in place of the study's")
        .option("--model", modelFile, "F.json",
                "For a method that takes a model: one from `train`, in place of the study's")
        .option("--set", assignments, "KEY=VALUE", "Sets a parameter");
    addRaterTo(command);
}

void MethodFlags::addRaterTo(Command& command)
{
    command.option("--rater", raters, "NAME", "Whose marks to use. The default is the consensus, or else one rater");
}

MethodRequest MethodFlags::requestOn(const TrialFlags& trials) const
{
    MethodChoice choice{name, modelFile, settingsFile, assignments};
    if (!channel.empty())
        choice.assignments.push_back("channel=" + channel);
    return {trials.query(), std::move(choice), raters};
}

void MethodListFlags::addTo(Command& command)
{
    command.option("--method", names, "NAME", "A method whose results to include")
        .option("--set", assignments, "METHOD.KEY=VALUE", "Sets a parameter")
        .option("--model", modelFile, "F.json",
                "For the method that takes a model: one from `train`, in place of the study's");
}

std::vector<MethodChoice> MethodListFlags::choices(const Catalog& catalog) const
{
    std::map<std::string, std::vector<std::string>> settings;
    for (const std::string& setting : assignments) {
        const std::size_t dot = setting.find('.');
        const bool namesMethod = dot < setting.find('=');
        if (namesMethod ? std::ranges::count(names, setting.substr(0, dot)) == 0 : names.size() != 1)
            throw UsageError(fmt::format(
                "--set {} must name one of the methods given with --method, as in METHOD.KEY=VALUE.", setting));
        settings[namesMethod ? setting.substr(0, dot) : names.front()].push_back(namesMethod ? setting.substr(dot + 1)
                                                                                             : setting);
    }
    std::vector<MethodChoice> chosen;
    for (const std::string& name : names) {
        const bool takesModel = asBadRequest([&] { return catalog.method(name); })->info().takesModel;
        chosen.push_back({.name = name, .modelFile = takesModel ? modelFile : "", .assignments = settings[name]});
    }
    return chosen;
}

} // namespace fogscope::cli
